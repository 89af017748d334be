import { BLOCK_SAMPLES, type Codebook, WEIGHT_ONE } from './codebook';

/** Predicts a sample as `-(a1 * previous + a2 * beforeThat)`. */
export interface Predictor {
  a1: number;
  a2: number;
}

/** A signal's autocorrelation at lags of 0, 1 and 2. */
export type Correlation = readonly [number, number, number];

/** The only order that the console decodes. */
const ORDER = 2;
const STABLE_LIMIT = 0.9999999999;

function stable(reflection: number): number {
  if (reflection >= 1) return STABLE_LIMIT;
  return reflection <= -1 ? -STABLE_LIMIT : reflection;
}

/** The stable predictor nearest to two reflection coefficients. */
export function fromReflections(k1: number, k2: number): Predictor {
  const first = stable(k1);
  const a2 = stable(k2);
  return { a1: first + first * a2, a2 };
}

/** Levinson's recursion, for two steps. */
export function fromCorrelation([r0, r1, r2]: Correlation): Predictor {
  const k1 = r0 > 0 ? -r1 / r0 : 0;
  const error = r0 * (1 - k1 * k1);
  return fromReflections(k1, error > 0 ? -(r2 + k1 * r1) / error : 0);
}

/** Runs each predictor for eight samples from a unit of history. A stable one never outgrows 16 bits. */
export function toCodebook(predictors: readonly Predictor[]): Codebook {
  const coefficients = new Int16Array(predictors.length * ORDER * BLOCK_SAMPLES);
  let at = 0;
  for (const { a1, a2 } of predictors) {
    for (const isNewest of [false, true]) {
      let older = isNewest ? 0 : 1;
      let newer = isNewest ? 1 : 0;
      for (let row = 0; row < BLOCK_SAMPLES; row++) {
        const weight = -a1 * newer - a2 * older;
        coefficients[at++] = Math.trunc(weight * WEIGHT_ONE + (weight < 0 ? -0.5 : 0.5));
        older = newer;
        newer = weight;
      }
    }
  }
  return { order: ORDER, predictors: predictors.length, coefficients };
}
