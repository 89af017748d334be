import type { EnvelopeShape } from '../../font';
import { FULL_FALL, RELEASE_FALL } from '../envelope';

/** What a SoundFont's volume envelope can do. Its attack is straight in amplitude, and the rest in decibels. */
export interface Stages {
  /** The amplitude that the attack reaches. */
  peak: number;
  /** In seconds. `decay` and `release` are the times of a fall of `FULL_FALL` decibels. */
  delay: number;
  attack: number;
  hold: number;
  decay: number;
  release: number;
  /** The decibels below the peak at which the decay stops. */
  sustain: number;
  /** The most decibels by which it is off, while either is within `HEARD` of the peak. */
  error: number;
}

/** Differences further below the peak than this many decibels do not count. */
const HEARD = 30;
/** A level this near the highest counts as the peak. */
const NEAR_PEAK = 0.97;
const LONGEST_SECONDS = 100;

const series = (first: number, last: number, count: number) =>
  Array.from({ length: count }, (_, i) => first * (last / first) ** (i / (count - 1)));

/** The times after the attack at which shapes are compared. Most notes are short, so most times are early. */
const TIMES = series(0.01, 16, 48);
const HOLDS = [0, ...series(0.01, 8, 30)];
const DECAYS = series(0.03, LONGEST_SECONDS, 60);

/** The shape's corners as times from the note's start. */
function cornersOf({ points, ends }: EnvelopeShape): { time: number; level: number }[] {
  let time = 0;
  const corners = points.map(({ seconds, level }) => ({ time: (time += seconds), level }));
  return [{ time: 0, level: 0 }, ...corners, ...(ends ? [{ time: time + 1e-6, level: 0 }] : [])];
}

/** The stages that come nearest to a shape, in decibels. */
export function fitEnvelope(shape: EnvelopeShape): Stages {
  const corners = cornersOf(shape);
  const levelAt = (time: number) => {
    const next = corners.findIndex((corner) => corner.time > time);
    if (next < 0) return corners[corners.length - 1].level;
    const [from, to] = [corners[next - 1], corners[next]];
    return from.level + ((to.level - from.level) * (time - from.time)) / (to.time - from.time);
  };
  const peak = Math.max(1e-5, ...corners.map(({ level }) => level));
  const firstAt = (share: number) => corners.findIndex(({ level }) => level >= peak * share);
  const delay = corners[firstAt(1e-3) - 1]?.time ?? 0;
  const top = corners[firstAt(NEAR_PEAK)]?.time ?? 0;
  // A rise that slows down is heard at its early pace.
  const half = corners[firstAt(0.5)] ?? { time: 0, level: peak };
  const attack = Math.min(top - delay, ((half.time - delay) * peak) / half.level);

  const falls = TIMES.map((time) => -20 * Math.log10(Math.max(1e-9, levelAt(delay + attack + time) / peak)));
  const heard = falls.map((fall) => Math.min(HEARD, fall));
  const last = Math.min(FULL_FALL, falls[falls.length - 1]);
  let best = { hold: 0, decay: 0, sustain: 0, cost: Infinity, error: 0 };
  // An envelope that never comes to rest does better with a level in between.
  const mean = heard.reduce((sum, fall) => sum + fall) / heard.length;
  for (const sustain of [last, mean]) {
    for (const hold of HOLDS) {
      for (const decay of DECAYS) {
        let [cost, error] = [0, 0];
        for (let i = 0; i < TIMES.length; i++) {
          const fall = Math.min(HEARD, sustain, (Math.max(0, TIMES[i] - hold) * FULL_FALL) / decay);
          const off = Math.abs(fall - heard[i]);
          // The louder part matters more.
          cost += (off * off) / (1 + Math.min(fall, heard[i]) / 6);
          error = Math.max(error, off);
        }
        if (cost < best.cost) best = { hold, decay, sustain, cost, error };
      }
    }
  }
  const release = Math.min(LONGEST_SECONDS, (shape.release * peak * FULL_FALL) / RELEASE_FALL);
  const { hold, decay, sustain, error } = best;
  return { peak, delay, attack, hold, decay, sustain, release, error };
}
