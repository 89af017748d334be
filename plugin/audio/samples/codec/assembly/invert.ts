// Searches for samples that the original encoder turns into a given frame.
//
// The codes hold each sample to a box, one step wide, around its decoded value. Within the boxes the
// frame's predictor must have the least energy, and its largest residual must call for the frame's scale.
// Each round encodes the guess, and moves it just past the condition that it broke.
import { analyze, energyOf, fittingScale, input, RESIDUAL_STRIDE, residualsOf, scaleLimit } from './analyze';
import { COLUMN_BYTES, columnsOf, FRACTION_BITS, order, predictors } from './book';
import { decodeFrame } from './decode';
import {
  clamp,
  codeAt,
  copyWide,
  frameSize,
  highestCode,
  lowestCode,
  maxScale,
  narrow,
  PCM_FRAME_BYTES,
  readCodes,
  state,
  WIDE_FRAME_BYTES,
  widen,
} from './frame';
import { encodeWith } from './original';

/**
 * The most rounds that one frame may take. Each failure cuts it to a quarter, down to a minimum: many
 * failures mean that another encoder made the sample, and that searching is a waste.
 */
const MAX_ROUNDS = 8_000;
const MIN_ROUNDS = 2;
/** Hard frames share a sample's allowance of rounds: this many at first, and more with each frame. */
const FIRST_ALLOWANCE = 40_000;
const ALLOWANCE_PER_FRAME = 12;
/** A guess that has not converged after this many rounds is stuck, and a random one takes its place. */
const ROUNDS_PER_START = 24;

const center = memory.data(WIDE_FRAME_BYTES, 16);
const floors = memory.data(WIDE_FRAME_BYTES, 16);
const ceilings = memory.data(WIDE_FRAME_BYTES, 16);
/** Floats: how the quantity being corrected changes with each sample. */
const slope = memory.data(WIDE_FRAME_BYTES, 16);
const attempt = memory.data(16, 16);

let maxRounds = 0;
let allowance = 0;
let seed: u32 = 0;

export function startInverting(): void {
  maxRounds = MAX_ROUNDS;
  allowance = FIRST_ALLOWANCE;
  seed = 1;
}

/** From 0 up to 1, by a linear congruential generator. */
// @inline
function random(): f32 {
  seed = seed * 1664525 + 1013904223;
  return f32(i32(seed >> 8)) * (1 / f32(1 << 24));
}

// @inline
function residual(predictor: i32, index: i32): i32 {
  return load<i32>(residualsOf(predictor) + index * RESIDUAL_STRIDE);
}

/** How a residual changes with the sample `lag` places before it. */
// @inline
function tap(predictor: i32, lag: i32): f32 {
  if (lag === 0) return 1;
  return f32(load<i32>(columnsOf(predictor) + (order - lag) * COLUMN_BYTES)) * (-1 / f32(1 << FRACTION_BITS));
}

/** Sets each sample's box, and tells whether all have room. The extreme codes stand for `beyond` more. */
function setBoxes(frame: usize, scale: i32, beyond: i32): bool {
  const half = (1 << scale) >> 1;
  let roomy = true;
  for (let index = 0; index < 16; index++) {
    const code = codeAt(readCodes(frame, index >> 3), index & 7);
    const middle = load<i32>(center + index * 4);
    // A value halfway between two codes belongs to the one nearer zero.
    const below = half - i32(half > 0 && code > 0) + (code === lowestCode ? beyond : 0);
    const above = half - i32(half > 0 && code < 0) + (code === highestCode ? beyond : 0);
    const floor = max(middle - below, -0x8000);
    const ceiling = min(middle + above, 0x7fff);
    store<i32>(floors + index * 4, floor);
    store<i32>(ceilings + index * 4, ceiling);
    if (floor > ceiling) roomy = false;
  }
  return roomy;
}

// @inline
function clearSlope(): void {
  for (let at = 0; at < WIDE_FRAME_BYTES; at += 16) v128.store(slope + at, f32x4.splat(0));
}

/** Adds the slope of one residual, times `weight`. */
// @inline
function addSlope(predictor: i32, index: i32, weight: f32): void {
  for (let lag = min(order, index); lag >= 0; lag--) {
    const at = slope + (index - lag) * 4;
    store<f32>(at, load<f32>(at) + weight * tap(predictor, lag));
  }
}

/** Takes the shortest step within the boxes that raises the quantity by about `rise`. */
function climb(rise: f32): void {
  let steepness: f32 = 0;
  for (let at = 0; at < WIDE_FRAME_BYTES; at += 4) {
    const gradient = load<f32>(slope + at);
    const wall = load<i32>(select(ceilings, floors, gradient > 0) + at);
    steepness += select<f32>(0, gradient * gradient, load<i32>(input + at) === wall);
  }
  if (steepness === 0) return;
  // Overshooting a little leaves room for the other conditions.
  const length = (rise * (1.1 + random() * 0.8)) / steepness;
  for (let at = 0; at < WIDE_FRAME_BYTES; at += 4) {
    // Rounding at random lets steps of less than one take effect.
    const moved = i32(floor(f32(load<i32>(input + at)) + length * load<f32>(slope + at) + random()));
    store<i32>(input + at, clamp(moved, load<i32>(floors + at), load<i32>(ceilings + at)));
  }
}

function favor(predictor: i32, rival: i32): void {
  clearSlope();
  for (let index = 0; index < 16; index++) {
    addSlope(rival, index, 2 * f32(residual(rival, index)));
    addSlope(predictor, index, -2 * f32(residual(predictor, index)));
  }
  const energy = energyOf(predictor);
  climb(energy - energyOf(rival) + sqrt(energy) * 0.25 + 1);
}

/** Raises the residual that has the most room to spare above what the scale below can hold. */
function raisePeak(predictor: i32, scale: i32, whim: f32): void {
  let chosen = 0;
  let most = -f32.MAX_VALUE;
  for (let index = 0; index < 16; index++) {
    const value = residual(predictor, index);
    let spare = f32(abs(value) - scaleLimit(scale - 1, value < 0));
    if (spare < -f32(4 << scale)) continue;
    let room: f32 = 0;
    for (let lag = min(order, index); lag >= 0; lag--) {
      const weight = value < 0 ? -tap(predictor, lag) : tap(predictor, lag);
      const at = (index - lag) * 4;
      room += weight * f32(load<i32>(select(ceilings, floors, weight > 0) + at) - load<i32>(input + at));
    }
    if (spare + room < -1) continue;
    spare += whim * random() * f32(1 << scale);
    if (spare > most) {
      most = spare;
      chosen = index;
    }
  }
  const value = residual(predictor, chosen);
  clearSlope();
  addSlope(predictor, chosen, value < 0 ? -1 : 1);
  climb(f32(max(scaleLimit(scale - 1, value < 0) - abs(value), 1)));
}

function lowerPeak(predictor: i32, scale: i32): void {
  let chosen = 0;
  let most = i32.MIN_VALUE;
  for (let index = 0; index < 16; index++) {
    const value = residual(predictor, index);
    const excess = abs(value) - scaleLimit(scale, value < 0) + 1;
    if (excess > most) {
      most = excess;
      chosen = index;
    }
  }
  clearSlope();
  addSlope(predictor, chosen, residual(predictor, chosen) < 0 ? 1 : -1);
  climb(f32(max(most, 1)));
}

/** Draws each sample at random from the middle `share` of the way to its box's walls. */
function scatter(share: f32): void {
  for (let at = 0; at < WIDE_FRAME_BYTES; at += 4) {
    const low = load<i32>(floors + at);
    const high = load<i32>(ceilings + at);
    const middle = clamp(load<i32>(center + at), low, high);
    const anywhere = low + i32(random() * f32(high - low + 1));
    store<i32>(input + at, middle + i32(nearest(f32(min(anywhere, high) - middle) * share)));
  }
}

function encodesTo(frame: usize): bool {
  encodeWith(load<u8>(frame) & 15, attempt);
  return (
    load<u8>(attempt) === load<u8>(frame) &&
    readCodes(attempt, 0) === readCodes(frame, 0) &&
    readCodes(attempt, 1) === readCodes(frame, 1)
  );
}

/** Moves `input`, which starts as the decoded frame, until it encodes to `frame`. */
function search(frame: usize): bool {
  const predictor: i32 = load<u8>(frame) & 15;
  const scale: i32 = load<u8>(frame) >> 4;
  if (predictor >= predictors || scale > maxScale) return false;
  let winner = analyze();
  if (winner === predictor && encodesTo(frame)) return true;

  let roomy = setBoxes(frame, scale, 1 << scale);
  const rounds = min(allowance, maxRounds);
  for (let round = 1; round <= rounds; round++) {
    allowance--;
    if (!roomy || round % ROUNDS_PER_START === 0) {
      // A first try may cut a code by one, and a second try or the largest scale by any amount.
      roomy = setBoxes(frame, scale, (random() < 0.75 ? 1 : 1 + i32(random() * 4)) << scale);
      if (!roomy) continue;
      scatter(1);
    } else if (winner !== predictor) favor(predictor, winner);
    else if (fittingScale(predictor) < scale) raisePeak(predictor, scale, round < 4 ? 0 : 2);
    else lowerPeak(predictor, scale);

    winner = analyze();
    if (winner === predictor && encodesTo(frame)) return true;
  }
  return false;
}

/** Sets a byte of `failures` for each frame. A frame that fails gets the samples that the console plays. */
export function invertFrames(frames: usize, pcm: usize, failures: usize, count: i32): void {
  for (let index = 0; index < count; index++) {
    const frame = frames + index * frameSize;
    const out = pcm + index * PCM_FRAME_BYTES;
    decodeFrame(frame, center, false);
    narrow(out, center);
    widen(input, out);
    allowance += ALLOWANCE_PER_FRAME;
    const found = search(frame);
    if (found) copyWide(state, center);
    else {
      decodeFrame(frame, state, true);
      maxRounds = max(maxRounds >> 2, MIN_ROUNDS);
    }
    narrow(out, found ? input : state);
    store<u8>(failures + index, !found);
  }
}
