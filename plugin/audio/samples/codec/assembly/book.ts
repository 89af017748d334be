// The codebook in use, in the layouts that the kernels read.

const MAX_PREDICTORS = 16;
const MAX_ORDER = 8;
/** Eight weights as 32-bit integers. */
export const COLUMN_BYTES = 32;
/** Eight weights of four predictors side by side. */
export const LANE_COLUMN_BYTES = 128;
/** 1.0 in a weight. */
export const FRACTION_BITS = 11;

const columns = memory.data(MAX_PREDICTORS * MAX_ORDER * COLUMN_BYTES, 16);
const laneColumns = memory.data((MAX_PREDICTORS / 4) * MAX_ORDER * LANE_COLUMN_BYTES, 16);
const responses = memory.data(MAX_PREDICTORS * 2 * COLUMN_BYTES, 16);

export let order = 0;
export let predictors = 0;

/** One column for each sample of history, the oldest first. */
// @inline
export function columnsOf(predictor: i32): usize {
  return columns + predictor * MAX_ORDER * COLUMN_BYTES;
}

/** The same for the four predictors from `first`, one in each lane. */
// @inline
export function laneColumnsOf(first: i32): usize {
  return laneColumns + (first >> 2) * MAX_ORDER * LANE_COLUMN_BYTES;
}

/**
 * The weight of a residual in the samples after it, which is that of the newest sample of history.
 * Eight zeros lie before it, so a load from an earlier address delays it.
 */
// @inline
export function responseOf(predictor: i32): usize {
  return responses + (2 * predictor + 1) * COLUMN_BYTES;
}

/** Predictors beyond the book's own have weights of zero, so that any header decodes. */
export function loadBook(coefficients: usize, bookOrder: i32, bookPredictors: i32): void {
  order = bookOrder;
  predictors = bookPredictors;
  for (let predictor = 0; predictor < MAX_PREDICTORS; predictor++) {
    const lane = laneColumnsOf(predictor) + (predictor & 3) * 4;
    for (let at = 0; at < order * 8; at++) {
      const weight: i32 =
        predictor < predictors ? load<i16>(coefficients + (predictor * order * 8 + at) * 2) : 0;
      store<i32>(columnsOf(predictor) + at * 4, weight);
      store<i32>(lane + at * 16, weight);
      store<i32>(responseOf(predictor) + (at & 7) * 4, weight);
    }
  }
}
