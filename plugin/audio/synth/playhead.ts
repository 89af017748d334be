import { kernels, ONE } from './kernels';
import type { Source } from './source';

/** The engine's fastest playback, two octaves above 32 kHz. */
const FASTEST = 3.99996;
const { ceil, floor, min } = Math;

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

  /** The next `count` samples, without moving on. They last until any playhead is read again. */
  read(count: number): Float32Array {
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
      kernels().interpolate(source.samples(looped), position, step, done, stop - done);
      position += (stop - done) * step;
      done = stop;
    }
    const { signal } = kernels();
    return done < count ? signal.fill(0, done) : signal;
  }
}
