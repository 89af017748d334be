import { kernels } from './kernels';
import { Resampler } from './resampler';
import { type Source, WAVE_LENGTH } from './source';
import { POINTS } from './weights';

/** A speed of 1, which is one source sample for each output sample. The fastest is just under 2. */
export const UNIT_SPEED = 0x8000;

/** A position in a source. Moving it takes no sound, so a silent pass ends up where an audible one does. */
export class Playhead {
  /** Whether it has run off the end of a source that does not loop. */
  ended = false;
  private looped = false;
  private readonly resampler = new Resampler();

  constructor(
    public source: Source,
    private position: number,
  ) {}

  /** Goes on in another source. From one wave to another, it keeps its place in the cycle. */
  switchTo(source: Source): void {
    const [before, after] = [this.source.period, source.period];
    if (before && after) this.position = Math.floor((this.position * after) / before);
    this.source = source;
  }

  /** Moves on as `read` does, but makes no sound. */
  skip(count: number, speed: number, doubled: boolean): void {
    this.take(this.resampler.advance(count, speed) * (doubled ? 2 : 1), undefined);
  }

  /**
   * Writes `count` samples into the kernels' `signal`. With `doubled` it drops every other sample of the
   * source first, which is how the engines reach speeds from 2 to 4.
   */
  read(count: number, speed: number, doubled: boolean): void {
    const dsp = kernels();
    if (speed === 0) return void dsp.signal.fill(0);
    const needed = this.resampler.advance(count, speed);
    this.take(doubled ? 2 * needed : needed, dsp.input);
    if (doubled) dsp.dropEveryOther(needed);
    this.resampler.run(count, speed, needed);
  }

  /** Passes `length` samples of the source, and copies them to `input` after the recent ones. */
  private take(length: number, input: Int16Array | undefined): void {
    const { source } = this;
    if (source.period) this.position %= WAVE_LENGTH;
    for (let done = 0; done < length;) {
      const from = this.position;
      const run = Math.max(0, Math.min(length - done, source.end - from));
      input?.set(source.samples(this.looped).subarray(from, from + run), POINTS + done);
      done += run;
      this.position += run;
      if (this.position < source.end) return;
      if (source.loopStart === undefined) {
        this.ended = true;
        input?.fill(0, POINTS + done, POINTS + length);
        return;
      }
      this.position = source.loopStart;
      this.looped = true;
    }
  }
}
