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
    if (this.remaining > 0) this.value = fround(this.value + fround((to - this.value) / this.remaining--));
    else if (updates === 0) this.value = to;
    else if (to !== Math.trunc(this.value)) this.remaining = updates;
    return this.value;
  }
}

const CYCLE = 65536;
const STEPS = 64;
/** From 0 to 1. */
const SWING = Array.from({ length: STEPS }, (_, i) => (1 + Math.sin((2 * Math.PI * i) / STEPS)) / 2);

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
    const longest = 1 + this.depth.update(this.settings.depth) / 4096;
    if (longest === 1) return 1;
    this.phase = (this.phase + Math.trunc(rate)) % CYCLE;
    const shortest = 1 / longest;
    return 1 / (shortest + (longest - shortest) * SWING[Math.floor((this.phase * STEPS) / CYCLE)]);
  }
}

/** A portamento. */
export interface Glide {
  /** The last frequency over the first. */
  ratio: number;
  /** Its progress in each update, of `GLIDE_LENGTH`. */
  pace: number;
}

export const GLIDE_LENGTH = 0x8000;

/** The frequency ratio after some updates. Whatever the interval, it follows the curve of a rising octave. */
export function glideRatio({ ratio, pace }: Glide, updates: number): number {
  const step = Math.min(127, Math.floor((pace * updates * 128) / GLIDE_LENGTH));
  return 1 + (ratio - 1) * (bendRatio(step, 12) - 1);
}
