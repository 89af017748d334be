import { envelopeThrough } from '../song/outline';
import { levelOf, stepped, type Curve, type Envelope, type Note } from '../song/song';
import { TICK_SECONDS } from './playback';
import type { Take } from './voice';

type Loudness = Pick<Note, 'velocity' | 'envelope' | 'volumes'>;

/** A longer envelope would cost more than the steps that it saves, or be more than the engines can count. */
const MOST_POINTS = 100;
const LONGEST_SECONDS = 100;
/** The envelopes that a note is compared with, before it gets one of its own. */
const MOST_COMPARED = 400;
/** These two are in the square root of the amplitude: what passes for the same, and what is a jump and no slide. */
const SAME = 0.012;
const JUMP = 0.12;
const JUMP_SECONDS = 0.005;

/** A value for each tick, as a curve that changes only where they do. */
export function curveOf(values: readonly number[]): Curve {
  return stepped(values.flatMap((value, at) => (value === values[at - 1] ? [] : [{ at, value }])));
}

interface Shape {
  start: number;
  /** The square root of the amplitude at each tick, with 1 as the most. */
  roots: number[];
  envelope: Envelope;
}

function envelopeOf(roots: number[], tempoAt: (tick: number) => number): Envelope {
  const points = [{ at: 0, value: roots[0] ** 2 }];
  let time = 0;
  roots.forEach((root, tick) => {
    const seconds = TICK_SECONDS / tempoAt(tick);
    const edge = Math.min(JUMP_SECONDS, seconds / 2) / 2;
    const value = root ** 2;
    if (Math.abs(root - roots[tick - 1]) > JUMP) points.push({ at: time + edge, value });
    points.push({ at: time + seconds / 2, value });
    time += seconds;
    if (Math.abs(root - roots[tick + 1]) > JUMP) points.push({ at: time - edge, value });
  });
  return envelopeThrough(points);
}

/**
 * How loud each note is over time. Slides, envelopes and fades together become one envelope, which is stored
 * once: a note takes that of a longer one, if the two agree for as long as it lasts.
 */
export function loudnessOf(takes: readonly Take[], tempos: readonly number[]): Map<Take, Loudness> {
  const shapes: Shape[] = [];
  const shape = ({ start, amplitudes }: Take): Loudness => {
    const peak = amplitudes.reduce((most, each) => Math.max(most, each));
    const velocity = levelOf(peak);
    if (amplitudes.every((each) => each === peak)) return { velocity };
    const roots = amplitudes.map((each) => Math.sqrt(each / peak));
    const fits = (other: Shape) =>
      roots.every(
        (root, tick) =>
          Math.abs(root - other.roots[tick]) <= SAME && tempos[start + tick] === tempos[other.start + tick],
      );
    const index = shapes.findIndex(fits);
    const envelope = shapes[index]?.envelope ?? envelopeOf(roots, (tick) => tempos[start + tick]);
    if (
      envelope.points.length > MOST_POINTS ||
      envelope.points.some(({ seconds }) => seconds > LONGEST_SECONDS)
    ) {
      return { velocity, volumes: curveOf(amplitudes.map((each) => each / peak)) };
    }
    shapes.unshift(index < 0 ? { start, roots, envelope } : shapes.splice(index, 1)[0]);
    shapes.length = Math.min(shapes.length, MOST_COMPARED);
    return { velocity, envelope };
  };
  const longestFirst = takes.toSorted((a, b) => b.amplitudes.length - a.amplitudes.length);
  return new Map(longestFirst.map((take) => [take, shape(take)]));
}
