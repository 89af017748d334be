import { Comb, type Filter } from './filters';
import { kernels, Ramp } from './kernels';
import type { MixedVoice } from './mixer';
import type { Playhead } from './playhead';
import type { Source } from './source';

/** The bits of `StripSetting.inverted`. */
export const Invert = { left: 8, right: 4, wetLeft: 2, wetRight: 1 } as const;
/** The bit of `StripSetting.send` that sends each side to the reverb's other one. */
const SWAP_WET = 0x80;
/** A `gain` of 16 leaves the level as it is, and so does anything less. */
const UNIT_GAIN = 16;

/** What an engine asks of a voice for one update. */
export class StripSetting {
  /** As `Playhead.read` takes them. */
  speed = 0;
  doubled = false;
  /** The volumes to reach by the end of the update, from 0 to 4095. */
  left = 0;
  right = 0;
  /** The reverb's share, from 0 to 127. */
  send = 0;
  inverted = 0;
  gain = 0;
  /** Asked for only as the sound is made, which is when the signal processor reads them. */
  taps: (() => ArrayLike<number>) | undefined = undefined;
  /** In samples. */
  combDelay = 0;
  combGain = 0;

  constructor(public source: Source) {}
}

/**
 * A voice's way through the later microcode: resampler, gain, filter, comb filter, and volumes that move in
 * straight lines. An engine with other rules has a `MixedVoice` of its own, made of the same parts.
 */
export class Strip implements MixedVoice {
  /** In 65536ths. A step is rounded, so these fall a little short of their targets. */
  private left = 0;
  private right = 0;
  /** None before the first update. */
  private send: number | undefined = undefined;
  private comb: Comb | undefined = undefined;

  /** `filter` is that of the voice's slot: one that is switched on during a note starts from an earlier note's state. */
  constructor(
    readonly playhead: Playhead,
    readonly reverbIndex: number,
    private readonly filter: Filter,
    public setting: StripSetting,
  ) {}

  /** Moves on by `count` samples with no sound. */
  skip(count: number): void {
    const { setting } = this;
    this.playhead.skip(count, setting.speed, setting.doubled);
    const steps = count >> 3;
    this.left += stepOf(this.left, setting.left << 4, steps) * steps;
    this.right += stepOf(this.right, setting.right << 4, steps) * steps;
    this.send = setting.send;
  }

  mixIn(count: number): void {
    const { speed, doubled, gain, taps, combDelay, combGain } = this.setting;
    const dsp = kernels();
    this.playhead.read(count, speed, doubled);
    if (gain > UNIT_GAIN) dsp.amplify(count, gain);
    if (taps) {
      if (this.send === undefined) this.filter.reset();
      this.filter.approach(taps());
      this.filter.run(dsp.signal, count);
    }
    if (combDelay === 0 || combGain === 0) this.comb = undefined;
    else (this.comb ??= new Comb()).run(count, combDelay, combGain);
    this.spread(count);
  }

  private spread(count: number): void {
    const { left, right, send, inverted } = this.setting;
    const dsp = kernels();
    const { ramps } = dsp;
    const steps = count >> 3;
    const sent = this.send ?? send;
    ramps[Ramp.left] = this.left;
    ramps[Ramp.right] = this.right;
    ramps[Ramp.send] = (sent & ~SWAP_WET) << 9;
    this.left += (ramps[Ramp.leftStep] = stepOf(this.left, left << 4, steps)) * steps;
    this.right += (ramps[Ramp.rightStep] = stepOf(this.right, right << 4, steps)) * steps;
    ramps[Ramp.sendStep] = stepOf(ramps[Ramp.send], (send & ~SWAP_WET) << 9, steps);
    this.send = send;
    ramps[Ramp.flipLeft] = inverted & Invert.left ? -1 : 0;
    ramps[Ramp.flipRight] = inverted & Invert.right ? -1 : 0;
    // The reverb's shares keep their lowest bits.
    ramps[Ramp.flipWetLeft] = inverted & Invert.wetLeft ? -4 : 0;
    ramps[Ramp.flipWetRight] = inverted & Invert.wetRight ? -2 : 0;
    dsp.spread(count, (sent & SWAP_WET) !== 0);
  }
}

function stepOf(from: number, to: number, steps: number): number {
  return ((to - from) / steps) | 0;
}
