import { bendRatio } from '../../../../audio/player/curves';
import { Follower, type VibratoSettings } from '../../../../audio/player/sweep';
import type { Quirks } from '../quirks';

const { fround, trunc } = Math;

/** A portamento. */
export interface Glide {
  /** The last frequency over the first, less 1. */
  extent: number;
  /** Its progress in each update, of `GLIDE_STEPS`. */
  pace: number;
}

export const GLIDE_STEPS = 127;
const FULL_DEPTH = 4096;
/** A vibrato's cycle is a triangle of this many steps, which reaches this pitch bend. */
const STEPS = 64;
const WIDEST_BEND = 120;

/** The share of the frequency that a vibrato swings by, as the mean of up and down. */
export function swingOf(depth: number): number {
  return ((depth / FULL_DEPTH) * (bendRatio(WIDEST_BEND, 12) - bendRatio(-WIDEST_BEND, 12))) / 2;
}

/** Each quarter of the cycle starts or ends at 0, so the peaks and the zeros last two steps. */
const TRIANGLE = Array.from({ length: STEPS }, (_, step) => {
  const along = step % (STEPS / 2);
  return 8 * Math.min(along, STEPS / 2 - 1 - along) * (step < STEPS / 2 ? 1 : -1);
});

/** A note's vibrato and portamento. Both take a share of a pitch bend's change of frequency. */
export class Modulation {
  private readonly rate: Follower;
  private readonly depth: Follower;
  private delay: number;
  private phase = 0;
  private swing = 1;
  private progress = 0;

  constructor(
    private readonly vibrato: VibratoSettings,
    private readonly vibrates: boolean,
    private readonly glide: Glide | undefined,
    private readonly round: Quirks['round'],
  ) {
    this.depth = new Follower(vibrato.depth, trunc);
    this.rate = new Follower(vibrato.rate, trunc);
    this.delay = vibrato.delay;
  }

  /** The frequency ratio for this update. A released note glides on, but its vibrato stays where it was. */
  update(held: boolean): number {
    const { glide } = this;
    if (held && this.vibrates) this.swing = this.nextSwing();
    if (!glide) return this.swing;
    this.progress = fround(this.progress + glide.pace);
    const step = this.progress < GLIDE_STEPS ? trunc(this.progress) : GLIDE_STEPS;
    return fround(this.swing * this.bent(glide.extent, step));
  }

  private nextSwing(): number {
    if (this.delay-- > 0) return 1;
    const depth = this.depth.update(this.vibrato.depth);
    const rate = this.rate.update(this.vibrato.rate);
    if (depth === 0) return 1;
    this.phase = (this.phase + rate) & 0xffff;
    return this.bent(depth / FULL_DEPTH, TRIANGLE[this.phase >> 10]);
  }

  private bent(share: number, bend: number): number {
    return fround(1 + this.round(share * (bendRatio(bend, 12) - 1)));
  }
}
