import type { Source } from './source';

/** The engine's fastest playback, two octaves above 32 kHz. */
const FASTEST = 3.99996;
const PHASES = 256;
/** Positions and weights have 15 bits after the point. */
const ONE = 0x8000;
const { ceil, floor, imul, min } = Math;

/**
 * The Mitchell-Netravali cubic. Like the console's four-point filter it is soft: even at the recorded
 * speed, each sample takes a tenth of both its neighbours.
 */
function cubic(distance: number): number {
  const [b, c, x] = [0.6, 0.2, Math.abs(distance)];
  const factors =
    x < 1
      ? [12 - 9 * b - 6 * c, -18 + 12 * b + 6 * c, 0, 6 - 2 * b]
      : [-b - 6 * c, 6 * b + 30 * c, -12 * b - 48 * c, 8 * b + 24 * c];
  return factors.reduce((sum, factor) => sum * x + factor) / 6;
}

/** Four for each phase, in 32768ths. */
const WEIGHTS = Int32Array.from({ length: 4 * PHASES }, (_, i) =>
  Math.round(ONE * cubic((i >> 2) / PHASES + 1 - (i & 3))),
);

/** Fills `out` from `from` up to `to`. It works in whole numbers, as the console does. */
function interpolate(
  out: Float64Array,
  from: number,
  to: number,
  samples: Int16Array,
  position: number,
  step: number,
): void {
  const weights = WEIGHTS;
  const first = position | 0;
  const stride = (step * ONE) | 0;
  for (let i = from, offset = ((position - first) * ONE) | 0; i < to; i++, offset = (offset + stride) | 0) {
    const at = (first + (offset >> 15)) | 0;
    const row = (offset >> 5) & 0x3fc;
    const near = (imul(samples[at + 1], weights[row + 1]) + imul(samples[at + 2], weights[row + 2])) | 0;
    const far = (imul(samples[at], weights[row]) + imul(samples[at + 3], weights[row + 3])) | 0;
    out[i] = (near + far + 0x4000) >> 15;
  }
}

/** A position in a source. Moving it takes no sound, so a silent pass ends up where an audible one does. */
export class Playhead {
  private step = 0;
  private looped = false;

  constructor(
    public source: Source,
    private position: number,
  ) {}

  get ended(): boolean {
    return this.source.loopStart === undefined && this.position >= this.source.end;
  }

  /** Whether it comes to an end by itself. */
  get finite(): boolean {
    return this.source.loopStart === undefined && this.step > 0;
  }

  /** Speeds have the engine's 16 bits, which also keeps every sum of them exact. */
  setSpeed(speed: number): void {
    const unit = speed < 2 ? ONE : ONE / 2;
    this.step = speed > 0 ? floor(min(speed, FASTEST) * unit) / unit : 0;
  }

  /** Carries on from the same phase of another wave. */
  changeWave(source: Source): void {
    this.position = ((this.position * source.end) / this.source.end) % source.end;
    this.source = source;
  }

  advance(count: number): void {
    const { end, loopStart } = this.source;
    this.position += this.step * count;
    if (loopStart === undefined || this.position < end + 1) return;
    this.position = loopStart + 1 + ((this.position - end - 1) % (end - loopStart));
    this.looped = true;
  }

  /** Writes the next `count` samples, without moving on. */
  read(out: Float64Array, count: number): void {
    const { source, step } = this;
    const { end, loopStart } = source;
    // Jumping back one sample late keeps the sample behind the position in the loop too.
    const limit = end + 1;
    let { position, looped } = this;
    let done = 0;
    while (done < count && step > 0) {
      if (position >= limit) {
        if (loopStart === undefined) break;
        position -= end - loopStart;
        looped = true;
        continue;
      }
      const stop = min(count, done + ceil((limit - position) / step)) | 0;
      interpolate(out, done, stop, source.samples(looped), position, step);
      position += (stop - done) * step;
      done = stop;
    }
    out.fill(0, done, count);
  }
}
