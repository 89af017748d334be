// Sorts frames by their best predictor, and sums for each predictor the covariance of its blocks.
import { analyze, energyOf, input, peakOf } from './analyze';
import { predictors } from './book';
import { copyWide, PCM_FRAME_BYTES, state, WIDE_FRAME_BYTES, widen } from './frame';

/** Two samples of history and a block of eight. */
const SIDE = 10;
const MATRIX_BYTES = SIDE * SIDE * 8;
/** Coding noise, as a share of the residual. The decoder predicts from noisy samples, so the fit must too. */
const NOISE_SHARE = 0.01;
/** The variance of the decoder's rounding, which stays when all other noise is gone. */
const ROUNDING_NOISE = 1.0 / 12;

const matrices = memory.data(16 * MATRIX_BYTES, 16);
/** The frame as doubles, after its two samples of history. */
const samples = memory.data(18 * 8, 16);

export function gatherFrame(pcm: usize): void {
  widen(input, pcm);
  const predictor = analyze();
  const energy = f64(energyOf(predictor));
  const peak = f64(peakOf(predictor));
  // A frame's noise follows its peak, which sets the scale, more than its energy. The fourth root gives
  // quiet frames a say.
  const padded = energy + 16;
  const weight = (peak * peak + 1) / padded / sqrt(sqrt(padded));
  const noise = weight * 2 * ((NOISE_SHARE * energy) / 16 + ROUNDING_NOISE);

  v128.store(samples, f64x2.convert_low_i32x4_s(v128.load64_zero(state + WIDE_FRAME_BYTES - 8)));
  for (let at = 0; at < 16; at += 2) {
    v128.store(samples + at * 8, f64x2.convert_low_i32x4_s(v128.load64_zero(input + at * 4)), 16);
  }
  for (let row = 0; row < SIDE; row++) {
    const sums = matrices + predictor * MATRIX_BYTES + row * SIDE * 8;
    const early = f64x2.splat(weight * load<f64>(samples + row * 8));
    const late = f64x2.splat(weight * load<f64>(samples + row * 8, 64));
    for (let at = 0; at <= row * 8; at += 16) {
      const products = f64x2.add(
        f64x2.mul(early, v128.load(samples + at)),
        f64x2.mul(late, v128.load(samples + at, 64)),
      );
      v128.store(sums + at, f64x2.add(v128.load(sums + at), products));
    }
    store<f64>(sums + row * 8, load<f64>(sums + row * 8) + noise);
  }
  copyWide(state, input);
}

/** Returns the address of a matrix for each predictor. Only their lower triangles count. */
export function gatherFrames(pcm: usize, count: i32): usize {
  memory.fill(matrices, 0, predictors * MATRIX_BYTES);
  for (let index = 0; index < count; index++) gatherFrame(pcm + index * PCM_FRAME_BYTES);
  return matrices;
}
