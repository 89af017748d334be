import { COLUMN_BYTES, columnsOf, FRACTION_BITS, order, responseOf } from './book';
import {
  clamp,
  clampLanes,
  codeAt,
  frameSize,
  maxScale,
  narrow,
  PCM_FRAME_BYTES,
  readCodes,
  state,
  WIDE_FRAME_BYTES,
} from './frame';

const residuals = memory.data(32, 16);

/**
 * Decodes the frame that follows `state` into `wide`, which may be `state` itself. The console clamps
 * each block and caps the scale; the original encoder's model of it does neither.
 */
export function decodeFrame(frame: usize, wide: usize, asConsole: bool): void {
  const header: i32 = load<u8>(frame);
  const scale = asConsole ? min(header >> 4, maxScale) : header >> 4;
  const columns = columnsOf(header & 15);
  const response = responseOf(header & 15);

  let history = state + WIDE_FRAME_BYTES - order * 4;
  for (let block = 0; block < 2; block++) {
    let early = i32x4.splat(0);
    let late = i32x4.splat(0);
    for (let age = 0; age < order; age++) {
      const sample = load<i32>(history + age * 4);
      const lanes = i32x4.splat(asConsole ? clamp(sample, -0x8000, 0x7fff) : sample);
      early = i32x4.add(early, i32x4.mul(lanes, v128.load(columns + age * COLUMN_BYTES)));
      late = i32x4.add(late, i32x4.mul(lanes, v128.load(columns + age * COLUMN_BYTES, 16)));
    }

    const codes = readCodes(frame, block);
    for (let index = 0; index < 8; index++) {
      const residual = codeAt(codes, index) << scale;
      store<i32>(residuals + index * 4, residual);
      const lanes = i32x4.splat(residual);
      const delayed = response - (index + 1) * 4;
      early = i32x4.add(early, i32x4.mul(lanes, v128.load(delayed)));
      late = i32x4.add(late, i32x4.mul(lanes, v128.load(delayed, 16)));
    }

    const out = wide + block * 32;
    v128.store(out, finish(early, v128.load(residuals), asConsole));
    v128.store(out, finish(late, v128.load(residuals, 16), asConsole), 16);
    history = out + 32 - order * 4;
  }
}

/** The two ways of adding the residual differ only when the 32-bit sum wraps. */
// @inline
function finish(sums: v128, residual: v128, asConsole: bool): v128 {
  return asConsole
    ? clampLanes(i32x4.shr_s(i32x4.add(sums, i32x4.shl(residual, FRACTION_BITS)), FRACTION_BITS))
    : i32x4.add(i32x4.shr_s(sums, FRACTION_BITS), residual);
}

export function decodeFrames(frames: usize, pcm: usize, count: i32, asConsole: bool): void {
  for (let index = 0; index < count; index++) {
    decodeFrame(frames + index * frameSize, state, asConsole);
    narrow(pcm + index * PCM_FRAME_BYTES, state);
  }
}
