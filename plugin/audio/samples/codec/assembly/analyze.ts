// Open-loop analysis: how well each predictor fits a frame, before any quantisation. Four predictors run
// at once, one in each lane.
import { FRACTION_BITS, LANE_COLUMN_BYTES, laneColumnsOf, order, predictors } from './book';
import { clamp, highestCode, lowestCode, maxScale, state, WIDE_FRAME_BYTES } from './frame';

/** The frame to encode. */
export const input = memory.data(WIDE_FRAME_BYTES, 16);

/** From one residual of a predictor to its next. */
export const RESIDUAL_STRIDE = 16;
const residuals = memory.data(4 * 16 * RESIDUAL_STRIDE, 16);
const energies = memory.data(16 * 4, 16);
const highs = memory.data(16 * 4, 16);
const lows = memory.data(16 * 4, 16);

// @inline
export function residualsOf(predictor: i32): usize {
  return residuals + (predictor >> 2) * 16 * RESIDUAL_STRIDE + (predictor & 3) * 4;
}

// @inline
export function energyOf(predictor: i32): f32 {
  return load<f32>(energies + predictor * 4);
}

// @inline
function weigh(sum: v128, values: v128, column: usize, row: i32): v128 {
  return i32x4.add(sum, i32x4.mul(values, v128.load(column + row * 16)));
}

// @inline
function residualAt(samples: usize, index: i32, sum: v128, out: usize): v128 {
  const residual = i32x4.sub(v128.load32_splat(samples + index * 4), i32x4.shr_s(sum, FRACTION_BITS));
  v128.store(out + index * RESIDUAL_STRIDE, residual);
  return residual;
}

/** Written out so that the eight sums stay in registers. */
// prettier-ignore
// @inline
function analyzeBlock(columns: usize, history: usize, samples: usize, out: usize): void {
  let s0 = i32x4.splat(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
  let c = columns;
  for (let age = 0; age < order; age++) {
    c = columns + age * LANE_COLUMN_BYTES;
    const h = v128.load32_splat(history + age * 4);
    s0 = weigh(s0, h, c, 0); s1 = weigh(s1, h, c, 1); s2 = weigh(s2, h, c, 2); s3 = weigh(s3, h, c, 3);
    s4 = weigh(s4, h, c, 4); s5 = weigh(s5, h, c, 5); s6 = weigh(s6, h, c, 6); s7 = weigh(s7, h, c, 7);
  }
  // The newest column, where the loop left `c`, also carries each residual into the later samples.
  let r = residualAt(samples, 0, s0, out);
  s1 = weigh(s1, r, c, 0); s2 = weigh(s2, r, c, 1); s3 = weigh(s3, r, c, 2); s4 = weigh(s4, r, c, 3);
  s5 = weigh(s5, r, c, 4); s6 = weigh(s6, r, c, 5); s7 = weigh(s7, r, c, 6);
  r = residualAt(samples, 1, s1, out);
  s2 = weigh(s2, r, c, 0); s3 = weigh(s3, r, c, 1); s4 = weigh(s4, r, c, 2); s5 = weigh(s5, r, c, 3);
  s6 = weigh(s6, r, c, 4); s7 = weigh(s7, r, c, 5);
  r = residualAt(samples, 2, s2, out);
  s3 = weigh(s3, r, c, 0); s4 = weigh(s4, r, c, 1); s5 = weigh(s5, r, c, 2); s6 = weigh(s6, r, c, 3);
  s7 = weigh(s7, r, c, 4);
  r = residualAt(samples, 3, s3, out);
  s4 = weigh(s4, r, c, 0); s5 = weigh(s5, r, c, 1); s6 = weigh(s6, r, c, 2); s7 = weigh(s7, r, c, 3);
  r = residualAt(samples, 4, s4, out);
  s5 = weigh(s5, r, c, 0); s6 = weigh(s6, r, c, 1); s7 = weigh(s7, r, c, 2);
  r = residualAt(samples, 5, s5, out);
  s6 = weigh(s6, r, c, 0); s7 = weigh(s7, r, c, 1);
  r = residualAt(samples, 6, s6, out);
  residualAt(samples, 7, weigh(s7, r, c, 0), out);
}

/** Analyses `input` after `state`, and returns the first predictor with the least residual energy. */
export function analyze(): i32 {
  for (let first = 0; first < predictors; first += 4) {
    const out = residualsOf(first);
    analyzeBlock(laneColumnsOf(first), state + WIDE_FRAME_BYTES - order * 4, input, out);
    analyzeBlock(laneColumnsOf(first), input + 32 - order * 4, input + 32, out + 8 * RESIDUAL_STRIDE);

    // Single precision, summed in order: its rounding decides near ties in the original.
    let energy = f32x4.splat(0);
    let high = i32x4.splat(0);
    let low = high;
    for (let index = 0; index < 16; index++) {
      const residual = v128.load(out + index * RESIDUAL_STRIDE);
      const real = f32x4.convert_i32x4_s(residual);
      energy = f32x4.add(energy, f32x4.mul(real, real));
      high = i32x4.max_s(high, residual);
      low = i32x4.min_s(low, residual);
    }
    v128.store(energies + first * 4, energy);
    v128.store(highs + first * 4, high);
    v128.store(lows + first * 4, low);
  }

  // Floats that are not negative order as their bits do, and integers select without a branch.
  let best = 0;
  let least = load<i32>(energies);
  for (let predictor = 1; predictor < predictors; predictor++) {
    const energy = load<i32>(energies + predictor * 4);
    best = select(predictor, best, energy < least);
    least = min(energy, least);
  }
  return best;
}

/** The largest residual. Of two that differ only in sign the first counts, as in the original. */
// @inline
export function peakOf(predictor: i32): i32 {
  const high = min(load<i32>(highs + predictor * 4), 0x7fff);
  const low = max(load<i32>(lows + predictor * 4), -0x8000);
  if (high !== -low) return select(high, low, high > -low);
  let at = residualsOf(predictor);
  while (abs(load<i32>(at)) < high) at += RESIDUAL_STRIDE;
  return clamp(load<i32>(at), low, high);
}

/** The least size of a residual of this sign that is too large for a scale. */
// @inline
export function scaleLimit(scale: i32, negative: bool): i32 {
  return (select(-lowestCode, highestCode, negative) + 1) << scale;
}

/** The least scale at which the predictor's largest residual, rounded toward zero, is a code. */
export function fittingScale(predictor: i32): i32 {
  const peak = peakOf(predictor);
  const size = abs(peak);
  const scale = max(clz(scaleLimit(0, peak < 0)) - clz(size), 0);
  return min(scale + i32(size >= scaleLimit(scale, peak < 0)), maxScale);
}
