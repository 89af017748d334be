// The two loops that run for every sample of every voice, in AssemblyScript. scripts/build-wasm.mjs compiles
// them, and ../kernels.ts lays out the memory whose addresses they take.

export function firstFreeAddress(): usize {
  return __heap_base;
}

/** The products of one output's four taps and of the next one's, summed in pairs. */
// @inline
function taps(samples: usize, weights: usize, offset: u32, next: u32): v128 {
  const near = v128.load64_zero(samples + ((offset >> 15) << 1));
  const row = v128.load64_zero(weights + ((offset >> 4) & 0x7f8));
  return i32x4.dot_i16x8_s(
    v128.load64_lane(samples + ((next >> 15) << 1), near, 1),
    v128.load64_lane(weights + ((next >> 4) & 0x7f8), row, 1),
  );
}

/**
 * Resamples 16-bit `samples` into floats, four at a time, so it may write three more than `count`.
 * `offset`, `stride` and the 256 rows of four `weights` have 15 bits after the point.
 */
export function interpolate(
  samples: usize,
  weights: usize,
  out: usize,
  count: u32,
  offset: u32,
  stride: u32,
): void {
  const scale = f32x4.splat(1.0 / 32768.0);
  for (const end = out + (count << 2); out < end; out += 16, offset += stride << 2) {
    const first = taps(samples, weights, offset, offset + stride);
    const second = taps(samples, weights, offset + 2 * stride, offset + 3 * stride);
    const sums = i32x4.add(
      i32x4.shuffle(first, second, 0, 2, 4, 6),
      i32x4.shuffle(first, second, 1, 3, 5, 7),
    );
    v128.store(out, f32x4.mul(f32x4.convert_i32x4_s(sums), scale));
  }
}

/** Adds a signal to the four lanes of a bus. Its gains slide from the four floats at `gains` to the next four. */
export function spread(signal: usize, bus: usize, count: u32, gains: usize): void {
  let gain = v128.load(gains);
  const slope = f32x4.div(f32x4.sub(v128.load(gains, 16), gain), f32x4.splat(<f32>count));
  for (const end = signal + (count << 2); signal < end; signal += 4, bus += 16) {
    v128.store(bus, f32x4.add(v128.load(bus), f32x4.mul(v128.load32_splat(signal), gain)));
    gain = f32x4.add(gain, slope);
  }
}
