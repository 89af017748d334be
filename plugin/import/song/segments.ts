import type { Clock } from './clock';
import { FULL } from './limits';
import { clamp, type ScoredNote } from './model';
import type { Curve } from './song';
import type { TargetLimits } from './target';

/**
 * A stretch of a note with one velocity, and one pitch or one glide. The engines have no curves, so a note that
 * has some is played as several segments under legato.
 */
export interface Segment {
  start: number;
  /** A whole MIDI note, and the semitones to add to it. */
  key: number;
  detune: number;
  /** The key that it glides from. */
  from?: number;
  velocity: number;
  pan: number | undefined;
}

/** How far a segment may stray from a curve before the next one starts. */
export interface Tolerance {
  semitones: number;
  /** A share of the velocity. */
  velocity: number;
}

export const FINE_TOLERANCE: Tolerance = { semitones: 0.1, velocity: 0.03 };

export interface SegmentOptions {
  clock: Clock;
  limits: TargetLimits;
  tolerance: Tolerance;
  /** Called for a note whose curve goes where the engine cannot follow. */
  onOutOfReach(note: ScoredNote): void;
}

const WIDEST_DETUNE = 2;
/** The engine's glide sags below a straight line, by up to 20 cents over this many semitones. */
const WIDEST_GLIDE = 2;
const SHORTEST_GLIDE = 2;
/** In semitones. */
const INAUDIBLE = 0.008;

/** A curve in the engine's ticks. It is read at times that never go back. */
class CurveReader {
  readonly points: Curve;
  private next = 0;

  constructor(curve: Curve | undefined, level: number, { written }: ScoredNote, clock: Clock) {
    const points = curve?.length ? curve : [{ at: 0, value: level }];
    this.points = points.map(({ at, value }) => ({ at: clock.tickAt(written.start + at), value }));
  }

  valueAt(tick: number): number {
    const { points } = this;
    while (this.next < points.length && points[this.next].at <= tick) this.next++;
    const [before, after] = [points[this.next - 1], points[this.next]];
    if (!before || !after) return (before ?? after).value;
    return before.value + ((after.value - before.value) * (tick - before.at)) / (after.at - before.at);
  }

  /** Whether the value holds from the last tick that was read up to `tick`. */
  holdsUntil(tick: number): boolean {
    const { points } = this;
    for (let i = Math.max(1, this.next); i < points.length && points[i - 1].at < tick; i++) {
      if (points[i].value !== points[i - 1].value) return false;
    }
    return true;
  }

  /** The tick after `tick`, which was the last one read, at which the value may be another. */
  nextMove(tick: number): number {
    const [before, after] = [this.points[this.next - 1], this.points[this.next]];
    if (!after) return Infinity;
    return !before || before.value === after.value ? after.at : tick + 1;
  }
}

interface Glide {
  end: number;
  /** The curve's value at its start, and the whole semitones that it moves by. */
  from: number;
  by: number;
}

/** The parts of a curve's slopes that the engine's own glide can play, by the tick at which each starts. */
function glidesOf(points: Curve): Map<number, Glide> {
  const glides = new Map<number, Glide>();
  points.slice(1).forEach((last, index) => {
    const first = points[index];
    const rise = last.value - first.value;
    const whole = Math.trunc(rise + Math.sign(rise) * INAUDIBLE);
    const ticksFor = (semitones: number) => Math.round(((last.at - first.at) * semitones) / rise);
    const count = Math.min(
      Math.ceil(Math.abs(whole) / WIDEST_GLIDE),
      Math.floor(ticksFor(whole) / SHORTEST_GLIDE),
    );
    for (let i = 0; i < count; i++) {
      const [from, to] = [i, i + 1].map((each) => Math.round((whole * each) / count));
      const [start, end] = [first.at + ticksFor(from), first.at + ticksFor(to)];
      if (end > start) glides.set(start, { end, from: first.value + from, by: to - from });
    }
  });
  return glides;
}

/** Shares a pitch between key and detune. It keeps the last detune or the last key, since each change costs bytes. */
function keyFor(pitch: number, last: Segment | undefined): number {
  if (!last) return Math.round(pitch);
  const moved = Math.round(pitch - last.detune);
  if (Math.abs(pitch - last.detune - moved) < INAUDIBLE) return moved;
  return Math.abs(pitch - last.key) <= WIDEST_DETUNE ? last.key : Math.round(pitch);
}

function curveSegments(note: ScoredNote, end: number, options: SegmentOptions): Segment[] {
  const { clock, limits, tolerance } = options;
  const { written, drum } = note;
  const pitches = new CurveReader(written.pitches, 0, note, clock);
  const volumes = new CurveReader(written.volumes, 1, note, clock);
  const glides = glidesOf(drum ? [] : pitches.points);
  const [lowest, highest] = drum
    ? [Math.round(note.key), Math.round(note.key)]
    : [limits.lowestKey, limits.highestKey];
  const segments: Segment[] = [];
  for (let tick = note.start; tick < end;) {
    const last = segments.at(-1);
    const velocity = Math.round(
      clamp(note.velocity * Math.sqrt(Math.max(0, volumes.valueAt(tick))), 0, FULL),
    );
    const offered = glides.get(tick);
    const glide = offered && offered.end <= end && volumes.holdsUntil(offered.end) ? offered : undefined;
    const pitch = note.key + (glide?.from ?? pitches.valueAt(tick));
    const key = clamp(keyFor(pitch, last), lowest, highest);
    const detune = clamp(pitch - key, -WIDEST_DETUNE, WIDEST_DETUNE);
    if (Math.abs(pitch - key) > WIDEST_DETUNE) options.onOutOfReach(note);
    const segment = { start: tick, key, detune, velocity, pan: written.pan };
    if (glide && key + glide.by >= lowest && key + glide.by <= highest) {
      segments.push({ ...segment, from: key, key: key + glide.by });
      tick = glide.end;
      continue;
    }
    pitches.valueAt(tick);
    const [pitchMoves, volumeMoves] = [pitches.nextMove(tick), volumes.nextMove(tick)];
    // Where a curve comes to rest for good, it gets its exact value.
    const strays =
      !last ||
      last.from !== undefined ||
      Math.abs(key + detune - last.key - last.detune) >
        (pitchMoves < Infinity ? tolerance.semitones : INAUDIBLE) ||
      Math.abs(velocity - last.velocity) > (volumeMoves < Infinity ? tolerance.velocity * last.velocity : 0);
    if (strays) segments.push(segment);
    tick = Math.min(pitchMoves, volumeMoves);
  }
  return segments;
}

function plainSegment({ start, key, velocity, written }: ScoredNote): Segment {
  const whole = Math.round(key);
  return { start, key: whole, detune: key - whole, velocity: Math.round(velocity), pan: written.pan };
}

/** The segments of a note and of its slurs. Each lasts until the next, and the last until the note's end. */
export function segmentsOf(note: ScoredNote, options: SegmentOptions): Segment[] {
  if (!note.slurs && !note.written.pitches && !note.written.volumes) return [plainSegment(note)];
  const segments: Segment[] = [];
  const members = [note, ...(note.slurs ?? [])];
  members.forEach((member, index) => {
    const { written, start } = member;
    const end = Math.min(note.end, members[index + 1]?.start ?? note.end);
    if (start >= end) return;
    const own =
      written.pitches || written.volumes ? curveSegments(member, end, options) : [plainSegment(member)];
    own.forEach((segment, i) => {
      segments.push(segment);
      const { longestDelay } = options.limits;
      for (let tick = segment.start + longestDelay; tick < (own[i + 1]?.start ?? end); tick += longestDelay) {
        segments.push({ ...segment, start: tick, from: undefined });
      }
    });
  });
  return segments;
}
