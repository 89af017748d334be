import { BLOCK_SAMPLES, type Codebook } from './codebook';
import { SAMPLES_PER_FRAME } from './frames';
import { Workbench } from './kernels';

const ORDER = 2;

/** The codebook that the original designs for a recording. A last, partial frame has no say. */
export function designCodebook(pcm: Int16Array, predictors: 2 | 4 = 4): Codebook {
  const bench = new Workbench(Math.floor(pcm.length / SAMPLES_PER_FRAME), 9);
  bench.pcm.set(pcm.subarray(0, bench.pcm.length));
  bench.kernels.designBook(bench.pcmAt(0), bench.frameCount, bench.parcel.byteOffset, predictors);
  const coefficients = bench.parcel.slice(0, ORDER * predictors * BLOCK_SAMPLES);
  return { order: ORDER, predictors, coefficients };
}
