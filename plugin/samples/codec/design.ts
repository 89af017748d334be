// The original's codebook design. Its bytes depend on each rounding, so the order of the arithmetic
// here is not free to change.
import type { Codebook } from './codebook';
import { SAMPLES_PER_FRAME } from './frames';
import { fromCorrelation, fromReflections, type Predictor, toCodebook } from './predictor';

const PREDICTORS = 4;
const PASSES_PER_SPLIT = 2;
const SPLIT_OFFSET = -0.01;
/** Frames with no more energy than this say nothing about the sound. */
const QUIET_ENERGY = 10;
/** Pivots further apart than this mean that a frame's equations have no trustworthy solution. */
const PIVOT_RATIO = 1e-10;
const PIVOT_CAP = 1e10;

const { abs, max, min } = Math;

/** Solves `[p q; q r] a = [u v]` by elimination with scaled pivoting, and keeps a stable result. */
function solveFrame(p: number, q: number, r: number, u: number, v: number): Predictor | undefined {
  if (p === 0 || r === 0) return undefined;
  const swap = (1 / max(abs(q), r)) * abs(q) >= (1 / max(p, abs(q))) * p;
  const pivot = swap ? q : p;
  const beside = swap ? r : q;
  const target = swap ? v : u;
  const factor = (swap ? p : q) * (1 / pivot);
  const lastPivot = (swap ? q : r) - factor * beside;
  if (min(abs(pivot), abs(lastPivot), PIVOT_CAP) / max(abs(pivot), abs(lastPivot)) < PIVOT_RATIO) {
    return undefined;
  }

  const a2 = ((swap ? u : v) - factor * target) / lastPivot;
  const a1 = (target - beside * a2) / pivot;
  const room = 1 - a2 * a2;
  const k1 = (a1 - a1 * a2) / room;
  return room === 0 || abs(k1) > 1 ? undefined : fromReflections(k1, a2);
}

/** For each usable frame, the autocorrelation at lags 1 and 2 that its own best predictor implies. */
function frameShapes(pcm: Int16Array): Float64Array {
  const shapes = new Float64Array(2 * Math.floor(pcm.length / SAMPLES_PER_FRAME));
  let used = 0;
  let x1 = 0;
  let x2 = 0;
  for (let end = SAMPLES_PER_FRAME; end <= pcm.length; end += SAMPLES_PER_FRAME) {
    const before1 = x1;
    const before2 = x2;
    let r00 = 0;
    let r01 = 0;
    let r02 = 0;
    for (let at = end - SAMPLES_PER_FRAME; at < end; at++) {
      const x0 = pcm[at];
      r00 += x0 * x0;
      r01 += x0 * x1;
      r02 += x0 * x2;
      x2 = x1;
      x1 = x0;
    }
    if (r00 <= QUIET_ENERGY) continue;

    // These sums are exact, so the delayed ones follow from swapping the terms at the frame's edges.
    const r11 = r00 - x1 * x1 + before1 * before1;
    const r22 = r11 - x2 * x2 + before2 * before2;
    const r12 = r01 - x1 * x2 + before1 * before2;
    const own = solveFrame(r11, r12, r22, -r01, -r02);
    if (!own) continue;
    const lag1 = (own.a1 * own.a2 - own.a1) / (1 - own.a2 * own.a2);
    shapes[used++] = lag1;
    shapes[used++] = -own.a1 * lag1 - own.a2;
  }
  return shapes.subarray(0, used);
}

/** One pass of k-means: each frame joins the predictor that leaves it least energy. */
function regroup(predictors: Predictor[], shapes: Float64Array): Predictor[] {
  const lag0 = Float64Array.from(predictors, ({ a1, a2 }) => 1 + a1 * a1 + a2 * a2);
  const lag1 = Float64Array.from(predictors, ({ a1, a2 }) => a1 + a1 * a2);
  const lag2 = Float64Array.from(predictors, ({ a2 }) => a2);
  const sums = new Float64Array(3 * predictors.length);
  for (let at = 0; at < shapes.length; at += 2) {
    let nearest = 0;
    let least = Infinity;
    for (let index = 0; index < lag0.length; index++) {
      const energy = lag0[index] + 2 * shapes[at] * lag1[index] + 2 * shapes[at + 1] * lag2[index];
      if (energy < least) {
        least = energy;
        nearest = index;
      }
    }
    sums[3 * nearest]++;
    sums[3 * nearest + 1] += shapes[at];
    sums[3 * nearest + 2] += shapes[at + 1];
  }
  return predictors.map((_, index) => {
    const [count, sum1, sum2] = sums.subarray(3 * index);
    return fromCorrelation(count === 0 ? [0, 0, 0] : [1, sum1 / count, sum2 / count]);
  });
}

/** The codebook that the original designs for a recording: four predictors of order 2. */
export function designCodebook(pcm: Int16Array): Codebook {
  const shapes = frameShapes(pcm);
  let predictors = regroup([{ a1: 0, a2: 0 }], shapes);
  while (predictors.length < PREDICTORS) {
    predictors.push(...predictors.map(({ a1, a2 }) => ({ a1: a1 + SPLIT_OFFSET, a2 })));
    for (let pass = 0; pass < PASSES_PER_SPLIT; pass++) predictors = regroup(predictors, shapes);
  }
  return toCodebook(predictors);
}
