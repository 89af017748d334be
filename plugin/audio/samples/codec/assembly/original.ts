// The original encoder: one predictor and scale from the open-loop analysis, then greedy quantisation.
import { analyze, fittingScale, input } from './analyze';
import { COLUMN_BYTES, columnsOf, FRACTION_BITS, order } from './book';
import {
  clamp,
  codeBits,
  copyWide,
  frameSize,
  highestCode,
  lowestCode,
  maxScale,
  PCM_FRAME_BYTES,
  state,
  WIDE_FRAME_BYTES,
  widen,
  writeCodes,
} from './frame';

/** What the frame last quantised decodes to. */
const decoded = memory.data(WIDE_FRAME_BYTES, 16);
const codes = memory.data(WIDE_FRAME_BYTES, 16);
/** The codes before they were cut to their range. */
const wanted = memory.data(WIDE_FRAME_BYTES, 16);

// @inline
function weigh(sum: i32, value: i32, column: usize, row: i32): i32 {
  return sum + value * load<i32>(column + row * 4);
}

/** Quantises one sample, and returns its residual as the decoder will see it. */
// @inline
function quantize(block: usize, index: i32, sum: i32, scale: i32, low: i32, high: i32): i32 {
  const at = block + index * 4;
  const prediction = sum >> FRACTION_BITS;
  const error = load<i32>(input + at) - prediction;
  // Halves round toward zero, and the original keeps only 16 bits of the result.
  const rounded = i32(i16((2 * error + ((1 << scale) - 1) - (error >> 31)) >> (scale + 1)));
  const code = clamp(rounded, low, high);
  store<i32>(wanted + at, rounded);
  store<i32>(codes + at, code);
  store<i32>(decoded + at, prediction + (code << scale));
  return code << scale;
}

/** Written out so that the eight sums stay in registers. `block` is an offset in a wide frame. */
// prettier-ignore
// @inline
function quantizeBlock(columns: usize, history: usize, block: usize, scale: i32): void {
  let early = i32x4.splat(0), late = early;
  let c = columns;
  for (let age = 0; age < order; age++) {
    c = columns + age * COLUMN_BYTES;
    const h = v128.load32_splat(history + age * 4);
    early = i32x4.add(early, i32x4.mul(h, v128.load(c)));
    late = i32x4.add(late, i32x4.mul(h, v128.load(c, 16)));
  }
  const low = lowestCode, high = highestCode;
  const r0 = quantize(block, 0, i32x4.extract_lane(early, 0), scale, low, high);
  const s1 = weigh(i32x4.extract_lane(early, 1), r0, c, 0);
  const r1 = quantize(block, 1, s1, scale, low, high);
  const s2 = weigh(weigh(i32x4.extract_lane(early, 2), r0, c, 1), r1, c, 0);
  const r2 = quantize(block, 2, s2, scale, low, high);
  const s3 = weigh(weigh(weigh(i32x4.extract_lane(early, 3), r0, c, 2), r1, c, 1), r2, c, 0);
  const r3 = quantize(block, 3, s3, scale, low, high);

  // The first three residuals reach the last four samples as vectors, off the critical path.
  late = i32x4.add(late, i32x4.mul(i32x4.splat(r0), v128.load(c, 12)));
  late = i32x4.add(late, i32x4.mul(i32x4.splat(r1), v128.load(c, 8)));
  late = i32x4.add(late, i32x4.mul(i32x4.splat(r2), v128.load(c, 4)));
  const s4 = weigh(i32x4.extract_lane(late, 0), r3, c, 0);
  const r4 = quantize(block, 4, s4, scale, low, high);
  const s5 = weigh(weigh(i32x4.extract_lane(late, 1), r3, c, 1), r4, c, 0);
  const r5 = quantize(block, 5, s5, scale, low, high);
  const s6 = weigh(weigh(weigh(i32x4.extract_lane(late, 2), r3, c, 2), r4, c, 1), r5, c, 0);
  const r6 = quantize(block, 6, s6, scale, low, high);
  const s7 = weigh(weigh(weigh(weigh(i32x4.extract_lane(late, 3), r3, c, 3), r4, c, 2), r5, c, 1), r6, c, 0);
  quantize(block, 7, s7, scale, low, high);
}

/** Quantises `input`, and tells whether a code had to be cut by more than one. */
function quantizeFrame(predictor: i32, scale: i32): bool {
  quantizeBlock(columnsOf(predictor), state + WIDE_FRAME_BYTES - order * 4, 0, scale);
  quantizeBlock(columnsOf(predictor), decoded + 32 - order * 4, 32, scale);
  let cut = i32x4.splat(0);
  for (let at = 0; at < WIDE_FRAME_BYTES; at += 16) {
    cut = v128.or(cut, i32x4.abs(i32x4.sub(v128.load(wanted + at), v128.load(codes + at))));
  }
  return v128.any_true(i32x4.shr_u(cut, 1));
}

/** Encodes the analysed `input` with a predictor. It leaves `state` alone. */
export function encodeWith(predictor: i32, frame: usize): void {
  let scale = fittingScale(predictor);
  if (quantizeFrame(predictor, scale) && scale < maxScale) quantizeFrame(predictor, ++scale);

  store<u8>(frame, (scale << 4) | predictor);
  const bits = codeBits;
  const mask = (1 << bits) - 1;
  let first = 0;
  let second = 0;
  for (let at: usize = codes; at < codes + 32; at += 4) {
    first = (first << bits) | (load<i32>(at) & mask);
    second = (second << bits) | (load<i32>(at, 32) & mask);
  }
  writeCodes(frame, 0, first);
  writeCodes(frame, 1, second);
}

export function encodeFrames(pcm: usize, frames: usize, count: i32): void {
  for (let index = 0; index < count; index++) {
    widen(input, pcm + index * PCM_FRAME_BYTES);
    encodeWith(analyze(), frames + index * frameSize);
    copyWide(state, decoded);
  }
}
