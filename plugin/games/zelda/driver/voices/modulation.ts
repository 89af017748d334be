import { bendRatio } from '../../../../audio/player/curves';
import { Follower, type VibratoSettings } from '../../../../audio/player/sweep';

const { fround } = Math;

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
    this.rate = new Follower(settings.rate, fround);
    this.depth = new Follower(settings.depth, fround);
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
