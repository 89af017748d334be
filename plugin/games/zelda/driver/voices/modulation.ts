import { bendRatio } from '../curves';

/** A setting that starts each note at `from` and reaches `to` after some updates. */
export interface Sweep {
  from: number;
  to: number;
  updates: number;
}

export interface VibratoSettings {
  /** In 65536ths of a cycle for each update. */
  rate: Sweep;
  /** In 4096ths of the frequency. */
  depth: Sweep;
  /** Updates before it starts. */
  delay: number;
}

export const steady = (value: number): Sweep => ({ from: value, to: value, updates: 0 });

const { fround } = Math;

/** Chases a sweep's target, which the channel may move while the note plays, in the game's 32-bit floats. */
class Follower {
  private value: number;
  private remaining: number;

  constructor({ from, to, updates }: Sweep) {
    this.value = updates > 0 ? from : to;
    this.remaining = updates;
  }

  update({ to, updates }: Sweep): number {
    if (this.remaining > 0) {
      const step = fround(fround(to - this.value) / this.remaining);
      this.value = --this.remaining === 0 ? to : fround(this.value + step);
    } else if (to !== Math.trunc(this.value)) {
      this.remaining = updates;
      if (updates === 0) this.value = to;
    }
    return this.value;
  }
}

const CYCLE = 65536;
const STEPS = 64;
/** The built-in sine wave, moved to lie between 0 and 1. */
const SWING = Array.from(
  { length: STEPS },
  (_, i) => 0.5 + Math.trunc(32767 * Math.sin((2 * Math.PI * i) / STEPS)) / 65536,
);
/** The depth at which the period swings to twice its length. */
export const FULL_DEPTH = 4096;

export class Vibrato {
  private readonly rate: Follower;
  private readonly depth: Follower;
  private delay: number;
  private phase = 0;

  constructor(private readonly settings: VibratoSettings) {
    this.rate = new Follower(settings.rate);
    this.depth = new Follower(settings.depth);
    this.delay = settings.delay;
  }

  /** The frequency ratio for this update. It is the period that swings, and the pitch falls first. */
  update(): number {
    if (this.delay > 0) {
      this.delay--;
      return 1;
    }
    const rate = this.rate.update(this.settings.rate);
    const depth = this.depth.update(this.settings.depth);
    if (depth === 0) return 1;
    this.phase = (this.phase + Math.trunc(rate)) % CYCLE;
    const longest = fround(1 + depth / FULL_DEPTH);
    const shortest = fround(1 / longest);
    const swing = fround(fround(longest - shortest) * SWING[Math.floor((this.phase * STEPS) / CYCLE)]);
    return fround(1 / fround(shortest + swing));
  }
}

/** A portamento. */
export interface Glide {
  /** The last frequency over the first, less 1. */
  extent: number;
  /** Its progress in each update, of `GLIDE_LENGTH`. */
  pace: number;
}

export const GLIDE_LENGTH = 0x8000;

/** The frequency ratio after some updates. Whatever the interval, it follows the curve of a rising octave. */
export function glideRatio({ extent, pace }: Glide, updates: number): number {
  const step = Math.min(127, Math.floor((pace * updates * 128) / GLIDE_LENGTH));
  return fround(1 + fround(extent * (bendRatio(step, 12) - 1)));
}
