import type { Source } from './source';

/** The engine's fastest playback, two octaves above 32 kHz. */
export const FASTEST = 3.99996;
const PHASES = 256;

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

const WEIGHTS = Float64Array.from({ length: 4 * PHASES }, (_, i) => cubic((i >> 2) / PHASES + 1 - (i & 3)));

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
    const unit = speed < 2 ? 2 ** 15 : 2 ** 14;
    this.step = speed > 0 ? Math.floor(Math.min(speed, FASTEST) * unit) / unit : 0;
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
  read(out: Float32Array, count: number): void {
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
      const samples = source.samples(looped);
      const stop = Math.min(count, done + Math.ceil((limit - position) / step));
      for (; done < stop; done++) {
        const at = position | 0;
        const row = (((position - at) * PHASES) | 0) << 2;
        out[done] =
          samples[at] * WEIGHTS[row] +
          samples[at + 1] * WEIGHTS[row + 1] +
          samples[at + 2] * WEIGHTS[row + 2] +
          samples[at + 3] * WEIGHTS[row + 3];
        position += step;
      }
    }
    out.fill(0, done, count);
  }
}
