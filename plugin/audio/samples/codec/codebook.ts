import { MAX_ORDER, MAX_PREDICTORS } from '../limits';

/** The linear predictors that the frames of one sample choose among. */
export interface Codebook {
  /** How many earlier samples a prediction uses. The console plays only 2. */
  order: number;
  predictors: number;
  /**
   * For each predictor, and each earlier sample from the oldest on, that sample's weight in the next
   * eight, with 11 fraction bits.
   */
  coefficients: Int16Array;
}

/** The decoder predicts this many samples from one history. */
export const BLOCK_SAMPLES = 8;
/** 1.0 as a coefficient. */
export const WEIGHT_ONE = 2048;

/** Why the codec cannot use this book, if it cannot. */
export function codebookProblem({ order, predictors, coefficients }: Codebook): string | undefined {
  if (!(order >= 1 && order <= MAX_ORDER)) {
    return `the codebook's order is ${order}, and must be from 1 to ${MAX_ORDER}`;
  }
  if (!(predictors >= 1 && predictors <= MAX_PREDICTORS)) {
    return `the codebook has ${predictors} predictors, and must have from 1 to ${MAX_PREDICTORS}`;
  }
  const needed = order * predictors * BLOCK_SAMPLES;
  if (coefficients.length !== needed) {
    return `the codebook has ${coefficients.length} coefficients, and its order and predictors call for ${needed}`;
  }
  return undefined;
}
