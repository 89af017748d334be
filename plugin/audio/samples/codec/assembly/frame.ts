// The frame format, and the decoder's memory between frames.

/** Sixteen samples as 32-bit integers. */
export const WIDE_FRAME_BYTES = 64;
/** Sixteen samples as 16-bit integers. */
export const PCM_FRAME_BYTES = 32;

/** The last frame as decoded. It is wide because the original encoder lets it outgrow 16 bits. */
export const state = memory.data(WIDE_FRAME_BYTES, 16);

export let frameSize = 0;
export let codeBits = 0;
export let lowestCode = 0;
export let highestCode = 0;
/** The scale at which the codes span all 16 bits. */
export let maxScale = 0;

export function setFrameSize(bytes: i32): void {
  frameSize = bytes;
  codeBits = (bytes - 1) / 2;
  lowestCode = -(1 << (codeBits - 1));
  highestCode = ~lowestCode;
  maxScale = 16 - codeBits;
}

// @inline
export function clamp(value: i32, low: i32, high: i32): i32 {
  return min(max(value, low), high);
}

// @inline
export function clampLanes(values: v128): v128 {
  return i32x4.min_s(i32x4.max_s(values, i32x4.splat(-0x8000)), i32x4.splat(0x7fff));
}

/** The eight codes of a block, the first in the top bits. */
// @inline
export function readCodes(frame: usize, block: i32): i32 {
  const at = frame + 1 + block * codeBits;
  return codeBits === 4 ? bswap<i32>(load<i32>(at)) : bswap<i32>(load<u16>(at));
}

/** Takes the eight codes of a block with the last in the bottom bits. */
// @inline
export function writeCodes(frame: usize, block: i32, codes: i32): void {
  const at = frame + 1 + block * codeBits;
  if (codeBits === 4) store<i32>(at, bswap<i32>(codes));
  else store<u16>(at, bswap<i32>(codes << 16));
}

/** One signed code from the result of `readCodes`. */
// @inline
export function codeAt(codes: i32, index: i32): i32 {
  return (codes << (index * codeBits)) >> (32 - codeBits);
}

// @inline
export function copyWide(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

// @inline
export function widen(wide: usize, pcm: usize): void {
  v128.store(wide, v128.load16x4_s(pcm));
  v128.store(wide, v128.load16x4_s(pcm, 8), 16);
  v128.store(wide, v128.load16x4_s(pcm, 16), 32);
  v128.store(wide, v128.load16x4_s(pcm, 24), 48);
}

/** Clamps to 16 bits on the way. */
// @inline
export function narrow(pcm: usize, wide: usize): void {
  v128.store(pcm, i16x8.narrow_i32x4_s(v128.load(wide), v128.load(wide, 16)));
  v128.store(pcm, i16x8.narrow_i32x4_s(v128.load(wide, 32), v128.load(wide, 48)), 16);
}

export function setState(pcm: usize): void {
  widen(state, pcm);
}

/**
 * Writes the state as a loop holds it. The original encoder clamps it to a symmetric range here,
 * and goes on from the clamped values.
 */
export function takeLoopState(pcm: usize): void {
  for (let at: usize = state; at < state + WIDE_FRAME_BYTES; at += 4) {
    store<i32>(at, clamp(load<i32>(at), -0x7fff, 0x7fff));
  }
  narrow(pcm, state);
}
