// Fits all sixteen weights of a predictor. The original derives them from a filter of two taps, but the
// decoder takes each as it comes, and so free weights give the later samples of a block a longer filter.
import { BLOCK_SAMPLES } from './codebook';

const ROWS = BLOCK_SAMPLES;
/** A block's residuals are linear in ten samples: two of history, and its own eight. */
const COLUMNS = 10;
/** The older sample's weights, then the newer one's. */
const WEIGHTS = 2 * ROWS;
const MAP_SIZE = ROWS * COLUMNS;
/** Just within what 16 bits hold with 11 of fraction. */
const MAX_WEIGHT = 15.99;
/** Keeps the equations solvable when the sound does not determine every weight. */
const DAMPING = 1e-10;
const SHORTEST_STEP = 1 / 32;

const { abs, sqrt } = Math;

/** Turns a map to prediction errors into a map to residuals: each one feeds the predictions after it. */
function removeFeedback(weights: Float64Array, map: Float64Array, firstRow = 0): Float64Array {
  for (let row = firstRow + 1; row < ROWS; row++) {
    for (let earlier = firstRow; earlier < row; earlier++) {
      const weight = weights[ROWS + row - 1 - earlier];
      for (let column = 0; column < COLUMNS; column++) {
        map[row * COLUMNS + column] -= weight * map[earlier * COLUMNS + column];
      }
    }
  }
  return map;
}

function residualMap(weights: Float64Array): Float64Array {
  const map = new Float64Array(MAP_SIZE);
  for (let row = 0; row < ROWS; row++) {
    map[row * COLUMNS] = -weights[row];
    map[row * COLUMNS + 1] = -weights[ROWS + row];
    map[row * COLUMNS + 2 + row] = 1;
  }
  return removeFeedback(weights, map);
}

/** How much the residuals fall as one weight rises. */
function slopeMap(weights: Float64Array, residuals: Float64Array, index: number): Float64Array {
  const row = index % ROWS;
  const map = new Float64Array(MAP_SIZE);
  if (index < ROWS) map[row * COLUMNS] = 1;
  else {
    map[row * COLUMNS + 1] = 1;
    for (let at = (row + 1) * COLUMNS, from = 0; at < MAP_SIZE; at++, from++) map[at] = residuals[from];
  }
  return removeFeedback(weights, map, row);
}

function multiply(map: Float64Array, covariance: Float64Array): Float64Array {
  const product = new Float64Array(MAP_SIZE);
  for (let row = 0; row < MAP_SIZE; row += COLUMNS) {
    for (let inner = 0; inner < COLUMNS; inner++) {
      const factor = map[row + inner];
      if (factor === 0) continue;
      for (let column = 0; column < COLUMNS; column++) {
        product[row + column] += factor * covariance[inner * COLUMNS + column];
      }
    }
  }
  return product;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < MAP_SIZE; at++) sum += a[at] * b[at];
  return sum;
}

function energyOf(residuals: Float64Array, covariance: Float64Array): number {
  return dot(multiply(residuals, covariance), residuals);
}

/** Solves symmetric, positive equations. Each row holds its upper triangle, then its right-hand side. */
function solve(rows: Float64Array[]): Float64Array {
  for (let pivot = 0; pivot < WEIGHTS; pivot++) {
    const source = rows[pivot];
    for (let row = pivot + 1; row < WEIGHTS; row++) {
      const factor = source[row] / source[pivot];
      for (let column = row; column <= WEIGHTS; column++) rows[row][column] -= factor * source[column];
    }
  }
  const solution = new Float64Array(WEIGHTS);
  for (let row = WEIGHTS - 1; row >= 0; row--) {
    let rest = rows[row][WEIGHTS];
    for (let column = row + 1; column < WEIGHTS; column++) rest -= rows[row][column] * solution[column];
    solution[row] = rest / rows[row][row];
  }
  return solution;
}

/**
 * Shrinks the weights that make the next block's history until an error in it cannot grow from block to
 * block. The engine can start a note in the middle of a sample, from silence.
 */
function stabilize(weights: Float64Array): Float64Array {
  const halfTrace = (weights[6] + weights[15]) / 2;
  const determinant = weights[6] * weights[15] - weights[14] * weights[7];
  const spread = halfTrace * halfTrace - determinant;
  const growth = spread < 0 ? sqrt(determinant) : abs(halfTrace) + sqrt(spread);
  if (growth > 1) for (const index of [6, 7, 14, 15]) weights[index] /= growth;
  return weights;
}

/**
 * One Gauss-Newton step toward the least residual energy. `covariance` is that of a block's ten samples,
 * and its upper triangle is filled in here.
 */
export function fitWeights(weights: Float64Array, covariance: Float64Array): Float64Array {
  for (let row = 0; row < COLUMNS; row++) {
    for (let column = 0; column < row; column++) {
      covariance[column * COLUMNS + row] = covariance[row * COLUMNS + column];
    }
  }
  const residuals = residualMap(weights);
  const slopes = Array.from({ length: WEIGHTS }, (_, index) => slopeMap(weights, residuals, index));
  const change = solve(
    slopes.map((slope, row) => {
      const weighted = multiply(slope, covariance);
      const equation = new Float64Array(WEIGHTS + 1);
      for (let column = row; column < WEIGHTS; column++) equation[column] = dot(weighted, slopes[column]);
      equation[row] *= 1 + DAMPING;
      equation[WEIGHTS] = dot(weighted, residuals);
      return equation;
    }),
  );

  const before = energyOf(residuals, covariance);
  for (let step = 1; step >= SHORTEST_STEP; step /= 2) {
    const moved = stabilize(weights.map((weight, index) => weight + step * change[index]));
    // A predictor that no frame chose gives NaN, which fails here too.
    const fits = moved.every((weight) => abs(weight) < MAX_WEIGHT);
    if (fits && energyOf(residualMap(moved), covariance) < before) return moved;
  }
  return weights;
}
