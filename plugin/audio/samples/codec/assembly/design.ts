// The original's codebook design. Its bytes depend on each rounding, so the order of the arithmetic
// here is not free to change.
//
// A filter predicts a sample as -(a1 * previous + a2 * beforeThat). A frame's shape is the autocorrelation,
// at lags 1 and 2, that its own best filter implies.
import { FRACTION_BITS } from './book';
import { PCM_FRAME_BYTES } from './frame';

const FILTERS = 4;
const PASSES_PER_SPLIT = 2;
const SPLIT_OFFSET = -0.01;
/** Frames with no more energy than this say nothing about the sound. */
const QUIET_ENERGY = 10;
/** Pivots further apart than this mean that a frame's equations have no trustworthy solution. */
const PIVOT_RATIO = 1e-10;
const PIVOT_CAP = 1e10;
const STABLE_LIMIT = 0.9999999999;

const SHAPE_BYTES = 16;

// A filter's taps, then the count and the summed shapes of the frames that chose it.
const A1 = 0;
const A2 = 8;
const COUNT = 16;
const SUM1 = 24;
const SUM2 = 32;
const FILTER_BYTES = 40;
const filters = memory.data(FILTERS * FILTER_BYTES, 8);

/** The two samples before the frame that is measured next. */
let newer: i64 = 0;
let older: i64 = 0;

/** Keeps a reflection coefficient inside the range in which a filter is stable. */
// @inline
function stable(reflection: f64): f64 {
  if (reflection >= 1) return STABLE_LIMIT;
  return reflection <= -1 ? -STABLE_LIMIT : reflection;
}

/** Solves `[p q; q r] a = [u v]` by elimination with scaled pivoting, and stores the shape of a usable result. */
function solveFrame(shape: usize, p: f64, q: f64, r: f64, u: f64, v: f64): bool {
  if (p === 0 || r === 0) return false;
  const swap = (1 / max(abs(q), r)) * abs(q) >= (1 / max(p, abs(q))) * p;
  const pivot = swap ? q : p;
  const beside = swap ? r : q;
  const target = swap ? v : u;
  const factor = (swap ? p : q) * (1 / pivot);
  const lastPivot = (swap ? q : r) - factor * beside;
  const smaller = min(min(abs(pivot), abs(lastPivot)), PIVOT_CAP);
  if (smaller / max(abs(pivot), abs(lastPivot)) < PIVOT_RATIO) return false;

  const second = ((swap ? u : v) - factor * target) / lastPivot;
  const first = (target - beside * second) / pivot;
  const room = 1 - second * second;
  const reflection = (first - first * second) / room;
  if (room === 0 || abs(reflection) > 1) return false;

  const a2 = stable(second);
  const a1 = stable(reflection) + stable(reflection) * a2;
  const lag1 = (a1 * a2 - a1) / (1 - a2 * a2);
  store<f64>(shape, lag1);
  store<f64>(shape, -a1 * lag1 - a2, 8);
  return true;
}

/** Stores the frame's shape, if it has one. */
export function measureFrame(pcm: usize, shape: usize): bool {
  const before1 = newer;
  const before2 = older;
  let x1 = before1;
  let x2 = before2;
  let r00: i64 = 0;
  let r01: i64 = 0;
  let r02: i64 = 0;
  for (let at = 0; at < PCM_FRAME_BYTES; at += 2) {
    const x0 = i64(load<i16>(pcm + at));
    r00 += x0 * x0;
    r01 += x0 * x1;
    r02 += x0 * x2;
    x2 = x1;
    x1 = x0;
  }
  newer = x1;
  older = x2;
  if (r00 <= QUIET_ENERGY) return false;

  // The delayed sums follow from swapping the terms at the frame's edges.
  const r11 = r00 - x1 * x1 + before1 * before1;
  const r22 = r11 - x2 * x2 + before2 * before2;
  const r12 = r01 - x1 * x2 + before1 * before2;
  return solveFrame(shape, f64(r11), f64(r12), f64(r22), f64(-r01), f64(-r02));
}

/** Adds a shape to the filter that leaves it least energy. */
export function joinNearest(shape: usize, count: i32): void {
  const lag1 = load<f64>(shape);
  const lag2 = load<f64>(shape, 8);
  let nearest = filters;
  let least = Infinity;
  for (let filter = filters; filter < filters + count * FILTER_BYTES; filter += FILTER_BYTES) {
    const a1 = load<f64>(filter, A1);
    const a2 = load<f64>(filter, A2);
    const energy = 1 + a1 * a1 + a2 * a2 + 2 * lag1 * (a1 + a1 * a2) + 2 * lag2 * a2;
    if (energy < least) {
      least = energy;
      nearest = filter;
    }
  }
  store<f64>(nearest, load<f64>(nearest, COUNT) + 1, COUNT);
  store<f64>(nearest, load<f64>(nearest, SUM1) + lag1, SUM1);
  store<f64>(nearest, load<f64>(nearest, SUM2) + lag2, SUM2);
}

/** One pass of k-means. Each filter comes from its frames' mean shape by Levinson's recursion. */
function regroup(shapes: usize, shapesEnd: usize, count: i32): void {
  for (let shape = shapes; shape < shapesEnd; shape += SHAPE_BYTES) joinNearest(shape, count);
  for (let filter = filters; filter < filters + count * FILTER_BYTES; filter += FILTER_BYTES) {
    const frames = max(load<f64>(filter, COUNT), 1);
    const lag1 = load<f64>(filter, SUM1) / frames;
    const lag2 = load<f64>(filter, SUM2) / frames;
    const error = 1 - lag1 * lag1;
    const a2 = stable(error > 0 ? -(lag2 - lag1 * lag1) / error : 0);
    memory.fill(filter, 0, FILTER_BYTES);
    store<f64>(filter, stable(-lag1) + stable(-lag1) * a2, A1);
    store<f64>(filter, a2, A2);
  }
}

/** Runs a filter for a block from this history. A stable one never outgrows 16 bits. */
function writeColumn(column: usize, filter: usize, beforeThat: f64, previous: f64): void {
  for (let row = 0; row < 8; row++) {
    const weight = -load<f64>(filter, A1) * previous - load<f64>(filter, A2) * beforeThat;
    store<i16>(column + row * 2, i32(weight * f64(1 << FRACTION_BITS) + copysign(0.5, weight)));
    beforeThat = previous;
    previous = weight;
  }
}

/** Writes two or four predictors of order 2. The shapes take the place of the PCM, which is lost. */
export function designBook(pcm: usize, frameCount: i32, coefficients: usize, wanted: i32): void {
  newer = older = 0;
  let shapesEnd = pcm;
  for (let index = 0; index < frameCount; index++) {
    if (measureFrame(pcm + index * PCM_FRAME_BYTES, shapesEnd)) shapesEnd += SHAPE_BYTES;
  }

  memory.fill(filters, 0, FILTERS * FILTER_BYTES);
  regroup(pcm, shapesEnd, 1);
  for (let count = 1; count < wanted; count *= 2) {
    for (let index = 0; index < count; index++) {
      const filter = filters + index * FILTER_BYTES;
      const twin = filter + count * FILTER_BYTES;
      store<f64>(twin, load<f64>(filter, A1) + SPLIT_OFFSET, A1);
      store<f64>(twin, load<f64>(filter, A2), A2);
    }
    for (let pass = 0; pass < PASSES_PER_SPLIT; pass++) regroup(pcm, shapesEnd, 2 * count);
  }
  for (let index = 0; index < wanted; index++) {
    writeColumn(coefficients + index * 32, filters + index * FILTER_BYTES, 1, 0);
    writeColumn(coefficients + index * 32 + 16, filters + index * FILTER_BYTES, 0, 1);
  }
}
