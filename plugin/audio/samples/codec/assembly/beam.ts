// A beam search for the codes of one frame, at one predictor and scale. Eight paths run side by side, one
// in each 16-bit lane, and each is decoded exactly as the console will decode it.
import { input } from './analyze';
import { COLUMN_BYTES, columnsOf, FRACTION_BITS, predictors } from './book';
import { highestCode, lowestCode } from './frame';

export const PATHS = 8;

// A beam: each path's squared error as a float, then its last two samples.
export const COSTS = 0;
export const OLDER = 32;
export const NEWER = 48;
export const BEAM_BYTES = 64;

// A trail: for each sample, each path's residual, then the byte offset of its parent's lane.
export const PARENTS = 16;
export const STEP_BYTES = 32;
export const TRAIL_BYTES = 16 * STEP_BYTES;

/** A prediction takes two samples of history and up to seven residuals, in pairs. */
const PAIRS = 5;
const weights = memory.data(16 * 8 * PAIRS * 16, 16);
const terms = memory.data(2 * PAIRS * 16, 16);

// @inline
function weightsOf(predictor: i32, row: i32): usize {
  return weights + (predictor * 8 + row) * PAIRS * 16;
}

/** Lays out the loaded book, which must be of order 2, for pairwise products. */
export function prepareWeights(): void {
  for (let predictor = 0; predictor < predictors; predictor++) {
    const older = columnsOf(predictor);
    const newer = older + COLUMN_BYTES;
    for (let row = 0; row < 8; row++) {
      for (let term = 0; term < 2 * PAIRS; term++) {
        const delay = row + 1 - term;
        const weight = term === 0 ? load<i32>(older + row * 4) : delay < 0 ? 0 : load<i32>(newer + delay * 4);
        const pair = weightsOf(predictor, row) + (term >> 1) * 16;
        for (let lane = term & 1; lane < 8; lane += 2) store<i16>(pair + lane * 2, weight);
      }
    }
  }
}

// @inline
function swapPairs(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 1, 0, 3, 2);
}

/** Stores the eight least of sixteen keys, in no order, by a bitonic network. */
// prettier-ignore
// @inline
function keepLeast(out: usize, a: v128, b: v128, c: v128, d: v128): void {
  // Sort each lane down the four vectors.
  const ab = i32x4.min_s(a, b), AB = i32x4.max_s(a, b), cd = i32x4.min_s(c, d), CD = i32x4.max_s(c, d);
  const first = i32x4.min_s(ab, cd), fourth = swapPairs(i32x4.max_s(AB, CD));
  const inner = i32x4.max_s(ab, cd), outer = i32x4.min_s(AB, CD);
  const second = i32x4.min_s(inner, outer), third = swapPairs(i32x4.max_s(inner, outer));
  // Merge neighbouring lanes into two runs of eight, sorted but for the order within pairs.
  const low0 = i32x4.min_s(first, fourth), low1 = swapPairs(i32x4.min_s(second, third));
  const high0 = i32x4.max_s(first, fourth), high1 = swapPairs(i32x4.max_s(second, third));
  const run01 = i32x4.min_s(low0, low1), run23 = i32x4.max_s(low0, low1);
  const run45 = i32x4.min_s(high0, high1), run67 = i32x4.max_s(high0, high1);
  // Each key of one run meets its mirror in the other, and the less stays.
  const p = v128.shuffle<i32>(run01, run23, 0, 2, 4, 6), q = v128.shuffle<i32>(run01, run23, 1, 3, 5, 7);
  const r = v128.shuffle<i32>(run67, run45, 2, 0, 6, 4), s = v128.shuffle<i32>(run67, run45, 3, 1, 7, 5);
  v128.store(out, i32x4.min_s(i32x4.min_s(p, q), i32x4.max_s(r, s)));
  v128.store(out, i32x4.min_s(i32x4.max_s(p, q), i32x4.min_s(r, s)), 16);
}

/** A cost whose last four bits give way to the child's number. As integers, keys order as costs do. */
// @inline
function keyOf(costs: v128, target: v128, samples: v128, numbers: v128, costBits: v128): v128 {
  const error = f32x4.convert_i32x4_s(i32x4.sub(target, samples));
  return v128.or(v128.and(f32x4.add(costs, f32x4.mul(error, error)), costBits), numbers);
}

/**
 * Extends the beam at `from` over `input`, into the beam at `to`. It gives up, and returns false, once
 * every path costs more than a limit that rises from the share `headStart` of `bound` to all of it.
 */
export function extendBeam(
  from: usize,
  to: usize,
  trail: usize,
  predictor: i32,
  scale: i32,
  bound: f32,
  headStart: f32,
): bool {
  const costBits = i32x4.splat(~15);
  const lowest = i32x4.splat(lowestCode);
  const highest = i32x4.splat(highestCode - 1);
  const step = i32x4.splat(1 << scale);
  const pace = f32x4.splat((bound * (1 - headStart)) / 16);
  let bounds = f32x4.splat(bound * headStart);
  let costs0 = v128.load(from, COSTS);
  let costs1 = v128.load(from, COSTS + 16);
  let older = v128.load(from, OLDER);
  let newer = v128.load(from, NEWER);

  for (let index = 0; index < 16; index++) {
    const row = index & 7;
    if (row === 0) {
      v128.store(terms, older);
      v128.store(terms, newer, 16);
    }
    const termsEnd = terms + (row + 2) * 16;
    let sums0 = i32x4.splat(0);
    let sums1 = sums0;
    for (let at = terms, pair = weightsOf(predictor, row); at < termsEnd; at += 32, pair += 16) {
      const even = v128.load(at);
      const odd = v128.load(at, 16);
      const early = v128.shuffle<i16>(even, odd, 0, 8, 1, 9, 2, 10, 3, 11);
      const late = v128.shuffle<i16>(even, odd, 4, 12, 5, 13, 6, 14, 7, 15);
      sums0 = i32x4.add(sums0, i32x4.dot_i16x8_s(early, v128.load(pair)));
      sums1 = i32x4.add(sums1, i32x4.dot_i16x8_s(late, v128.load(pair)));
    }

    // Each path has two children: the codes just under and just over the target.
    const target = v128.load32_splat(input + index * 4);
    const predictions0 = i32x4.shr_s(sums0, FRACTION_BITS);
    const predictions1 = i32x4.shr_s(sums1, FRACTION_BITS);
    const codes0 = i32x4.shr_s(i32x4.sub(target, predictions0), scale);
    const codes1 = i32x4.shr_s(i32x4.sub(target, predictions1), scale);
    const residuals0 = i32x4.shl(i32x4.min_s(i32x4.max_s(codes0, lowest), highest), scale);
    const residuals1 = i32x4.shl(i32x4.min_s(i32x4.max_s(codes1, lowest), highest), scale);
    const unclamped0 = i32x4.add(predictions0, residuals0);
    const unclamped1 = i32x4.add(predictions1, residuals1);
    const under = i16x8.narrow_i32x4_s(unclamped0, unclamped1);
    const over = i16x8.narrow_i32x4_s(i32x4.add(unclamped0, step), i32x4.add(unclamped1, step));

    keepLeast(
      to + COSTS,
      keyOf(costs0, target, i32x4.extend_low_i16x8_s(under), i32x4(0, 1, 2, 3), costBits),
      keyOf(costs1, target, i32x4.extend_high_i16x8_s(under), i32x4(4, 5, 6, 7), costBits),
      keyOf(costs0, target, i32x4.extend_low_i16x8_s(over), i32x4(8, 9, 10, 11), costBits),
      keyOf(costs1, target, i32x4.extend_high_i16x8_s(over), i32x4(12, 13, 14, 15), costBits),
    );
    const keys0 = v128.load(to, COSTS);
    const keys1 = v128.load(to, COSTS + 16);
    costs0 = v128.and(keys0, costBits);
    costs1 = v128.and(keys1, costBits);
    bounds = f32x4.add(bounds, pace);
    if (!v128.any_true(i32x4.lt_s(i32x4.min_s(costs0, costs1), bounds))) return false;

    const children = i16x8.narrow_i32x4_s(v128.xor(keys0, costs0), v128.xor(keys1, costs1));
    const lanes = v128.and(children, i16x8.splat(7));
    const isOver = i16x8.gt_s(children, lanes);
    const parents = i16x8.add(i16x8.mul(lanes, i16x8.splat(0x0202)), i16x8.splat(0x0100));
    const residuals = i16x8.add(
      i8x16.swizzle(i16x8.narrow_i32x4_s(residuals0, residuals1), parents),
      v128.and(isOver, i16x8.narrow_i32x4_s(step, step)),
    );
    older = i8x16.swizzle(newer, parents);
    newer = v128.bitselect(i8x16.swizzle(over, parents), i8x16.swizzle(under, parents), isOver);
    if (row < 7) {
      for (let at = terms; at < termsEnd; at += 16) v128.store(at, i8x16.swizzle(v128.load(at), parents));
      v128.store(termsEnd, residuals);
    }
    v128.store(trail + index * STEP_BYTES, residuals);
    v128.store(trail + index * STEP_BYTES, parents, PARENTS);
  }
  v128.store(to, costs0, COSTS);
  v128.store(to, costs1, COSTS + 16);
  v128.store(to, older, OLDER);
  v128.store(to, newer, NEWER);
  return true;
}
