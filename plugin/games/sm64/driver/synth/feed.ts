import { SAMPLES_PER_FRAME as FRAME } from '../../../../audio/samples/codec/frames';
import { kernels, LONGEST_BLOCK } from '../../../../audio/synth/kernels';
import { type Source, WAVE_LENGTH } from '../../../../audio/synth/source';
import { POINTS } from '../../../../audio/synth/weights';

/** The step of the resampling that halves a source, in 65536ths. It falls a little short of 2. */
const HALVING_STEP = 2 * 0xff60;
/** How many of its first outputs are thrown away. */
const HALVING_DELAY = 2;

/** An update has about 160 samples at most, and reads twice as many. */
const LONGEST_READ = 384;

const roundUp = (value: number, unit: number) => Math.ceil(value / unit) * unit;

/**
 * The signal processor's buffer for decoded samples. It is never cleared, and the engine reads a little more than
 * it has written, so one voice's leftovers colour the next.
 */
export class Staging {
  readonly samples = new Int16Array(4 * LONGEST_BLOCK);
  /** The first half of a halved block, while the second is made. */
  readonly half = new Int16Array(LONGEST_BLOCK);
  private readonly views = Array.from({ length: WAVE_LENGTH }, (_, start) =>
    this.samples.subarray(start, start + LONGEST_READ),
  );

  /** Enough samples for any block. A view made for each block would cost more than copying too many. */
  from(start: number): Int16Array {
    return this.views[start];
  }
}

/** A position in a source, read as this engine's decoder reads it, with its faults. */
export class Feed {
  private position = 0;
  private started = false;
  private looped = false;
  /** Whether it has gone back to the loop's start, and read nothing since. */
  private jumped = false;
  private ended = false;

  /** With `startsLate`, the first block begins with a frame of zeros and loses its last frame. */
  constructor(
    private source: Source,
    private readonly staging: Staging,
    private readonly startsLate: boolean,
  ) {}

  /** From one wave to another. A shorter period starts from its beginning. */
  switchTo(source: Source): void {
    if (source === this.source) return;
    this.position *= Math.floor((source.period ?? 1) / (this.source.period ?? 1));
    this.source = source;
  }

  /** Moves on by `length` samples in silence. */
  skip(length: number): void {
    const { period, end, loopStart } = this.source;
    this.started ||= length > 0;
    this.position = (period ? this.position % period : this.position) + length;
    this.jumped &&= length === 0;
    if (period || loopStart === undefined || this.position < end) return;
    this.position = loopStart + ((this.position - end) % (end - loopStart));
    this.jumped = this.position === loopStart;
    this.looped = true;
  }

  /** Puts `length` samples into the kernels' `input`, after the first `POINTS`. With `doubled` they are made from twice as many. */
  read(length: number, doubled: boolean): void {
    const { input, signal } = kernels();
    const { half } = this.staging;
    if (!doubled) {
      const start = this.source.period ? this.stageWave(length) : this.stage(length);
      return input.set(this.staging.from(start), POINTS);
    }
    const first = length >> 1;
    this.halve(first);
    half.set(signal.subarray(HALVING_DELAY, HALVING_DELAY + first));
    if (this.ended) signal.fill(0);
    else this.halve(length - first);
    input.set(half.subarray(0, first), POINTS);
    input.set(signal.subarray(HALVING_DELAY, HALVING_DELAY + length - first), POINTS + first);
  }

  /** Resamples twice `length` samples from silence into the kernels' `signal`. The last output reads one too many. */
  private halve(length: number): void {
    const dsp = kernels();
    const start = this.stage(2 * length);
    dsp.input.fill(0, 0, POINTS);
    dsp.input.set(this.staging.from(start), POINTS);
    dsp.resample(roundUp(length + HALVING_DELAY, 8), 0, HALVING_STEP);
  }

  private stageWave(length: number): number {
    const start = this.position % (this.source.period ?? 1);
    this.position = start + length;
    const copied = Math.max(WAVE_LENGTH, roundUp(this.position, WAVE_LENGTH));
    this.staging.samples.set(this.source.samples(false).subarray(0, copied));
    return start;
  }

  /** Decodes `length` samples into the staging buffer, and returns where the engine takes them from. */
  private stage(length: number): number {
    const { source } = this;
    const { samples } = this.staging;
    let start = 0;
    /** Where the next run goes. */
    let next = 0;
    for (let done = 0; done < length;) {
      const { position, jumped, started } = this;
      const run = Math.min(length - done, source.end - position);
      // The decoder writes the frame that it holds, and then the new ones.
      const offset = position % FRAME || (jumped ? 0 : FRAME);
      const at = done === 0 ? 0 : roundUp(next, FRAME);
      const frames = source.samples(this.looped);
      const upTo = Math.max(position - offset + FRAME, roundUp(position + run, FRAME));
      if (position < offset) samples.fill(0, at, at + FRAME).set(frames.subarray(0, upTo), at + FRAME);
      else samples.set(frames.subarray(position - offset, upTo), at);

      if (done > 0) samples.copyWithin(next, at + offset, at + offset + roundUp(run, 8));
      else start = started || !this.startsLate ? offset : 0;
      // The engine forgets the offset if the block opens with a note's or a loop's start.
      next += run + (done === 0 && started && !jumped ? offset : 0);
      done += run;
      this.position += run;
      this.started = true;
      this.jumped = false;
      if (this.position < source.end) break;
      if (source.loopStart === undefined) {
        samples.fill(0, next, next + roundUp(length - done, 8));
        this.ended = true;
        break;
      }
      this.position = source.loopStart;
      this.jumped = this.looped = true;
    }
    return start;
  }
}
