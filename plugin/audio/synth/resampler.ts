import { kernels } from './kernels';
import { POINTS } from './weights';

/** What a voice's resampling keeps from one block to the next. Speeds are in 32768ths. */
export class Resampler {
  /** Between two samples, in 65536ths: where the current block starts, and where it ends. */
  private phase = 0;
  private nextPhase = 0;
  /** The last samples that were read, which the next outputs are still made from. */
  private readonly recent = new Int16Array(POINTS);

  /** Starts a block of `count` outputs, and returns how many whole samples it uses up. */
  advance(count: number, speed: number): number {
    this.phase = this.nextPhase;
    const distance = 2 * speed * count + this.phase;
    this.nextPhase = distance & 0xffff;
    return distance >> 16;
  }

  /** Makes the block in the kernels' `signal`, from the `needed` samples that follow the first `POINTS` of `input`. */
  run(count: number, speed: number, needed: number): void {
    const dsp = kernels();
    const { input } = dsp;
    const { recent } = this;
    for (let i = 0; i < POINTS; i++) input[i] = recent[i];
    dsp.resample(count, this.phase, 2 * speed);
    for (let i = 0; i < POINTS; i++) recent[i] = input[needed + i];
  }
}
