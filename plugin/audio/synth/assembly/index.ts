// The loops that run for every sample, in AssemblyScript, with the integer arithmetic of the console's signal
// processor. scripts/build-wasm.mjs compiles them, and ../kernels.ts lays out the memory whose addresses they
// take. Signals are 16-bit, and every `count` is a number of samples and a multiple of eight.

export function firstFreeAddress(): usize {
  return __heap_base;
}

/** The products of one output's four weights and of the next one's, summed in pairs. */
// @inline
function weighted(input: usize, weights: usize, phase: u32, next: u32): v128 {
  const near = v128.load64_zero(input + ((phase >> 16) << 1));
  const row = v128.load64_zero(weights + ((phase >> 7) & 0x1f8));
  return i32x4.dot_i16x8_s(
    v128.load64_lane(input + ((next >> 16) << 1), near, 1),
    v128.load64_lane(weights + ((next >> 7) & 0x1f8), row, 1),
  );
}

// @inline
function fourOutputs(input: usize, weights: usize, phase: u32, step: u32): v128 {
  const first = weighted(input, weights, phase, phase + step);
  const second = weighted(input, weights, phase + 2 * step, phase + 3 * step);
  const sums = i32x4.add(i32x4.shuffle(first, second, 0, 2, 4, 6), i32x4.shuffle(first, second, 1, 3, 5, 7));
  return i32x4.shr_s(sums, 15);
}

/** `phase` and `step` have 16 bits after the point. `weights` has 64 rows of four, in 32768ths. */
export function resample(input: usize, weights: usize, out: usize, count: u32, phase: u32, step: u32): void {
  for (const end = out + (count << 1); out < end; out += 16, phase += step << 3) {
    const low = fourOutputs(input, weights, phase, step);
    v128.store(out, i16x8.narrow_i32x4_s(low, fourOutputs(input, weights, phase + (step << 2), step)));
  }
}

/** Keeps every other sample, in place. `count` is how many are kept, and may be any number. */
export function dropEveryOther(signal: usize, count: u32): void {
  for (let at: usize = 0; at < count << 1; at += 16) {
    const from = signal + (at << 1);
    v128.store(signal + at, i16x8.shuffle(v128.load(from), v128.load(from, 16), 0, 2, 4, 6, 8, 10, 12, 14));
  }
}

// @inline
function lowScaled(samples: v128, gain: i32, shift: i32): v128 {
  return i32x4.shr_s(i32x4.mul(i32x4.extend_low_i16x8_s(samples), i32x4.splat(gain)), shift);
}

// @inline
function highScaled(samples: v128, gain: i32, shift: i32): v128 {
  return i32x4.shr_s(i32x4.mul(i32x4.extend_high_i16x8_s(samples), i32x4.splat(gain)), shift);
}

// @inline
function scaled(samples: v128, gain: i32, shift: i32): v128 {
  return i16x8.narrow_i32x4_s(lowScaled(samples, gain, shift), highScaled(samples, gain, shift));
}

// @inline
function addClamped(bus: usize, samples: v128): void {
  v128.store(bus, i16x8.add_sat_s(v128.load(bus), samples));
}

/** Adds eight samples to 32-bit sums. */
// @inline
function addUnclamped(sums: usize, samples: v128): void {
  v128.store(sums, i32x4.add(v128.load(sums), i32x4.extend_low_i16x8_s(samples)));
  v128.store(sums, i32x4.add(v128.load(sums, 16), i32x4.extend_high_i16x8_s(samples)), 16);
}

/** `gain` is in 16ths. */
export function amplify(signal: usize, count: u32, gain: i32): void {
  for (const end = signal + (count << 1); signal < end; signal += 16) {
    v128.store(signal, scaled(v128.load(signal), gain, 4));
  }
}

/** Adds `signal` times `gain`, in 32768ths, to `bus`. Unless `sums` is 0, the same goes there unclamped. */
export function add(signal: usize, bus: usize, sums: usize, count: u32, gain: i32): void {
  for (let at: usize = 0; at < count << 1; at += 16) {
    const share = scaled(v128.load(signal + at), gain, 15);
    addClamped(bus + at, share);
    if (sums !== 0) addUnclamped(sums + (at << 1), share);
  }
}

/** A filter of eight taps, in 32768ths. It reads the seven samples before `input`. */
export function convolve(input: usize, taps: usize, out: usize, count: u32): void {
  for (const end = out + (count << 1); out < end; out += 16, input += 16) {
    let low = i32x4.splat(0x4000);
    let high = low;
    for (let back: usize = 0; back < 16; back += 2) {
      const samples = v128.load(input - back);
      const tap = v128.load16_splat(taps + back);
      low = i32x4.add(low, i32x4.extmul_low_i16x8_s(samples, tap));
      high = i32x4.add(high, i32x4.extmul_high_i16x8_s(samples, tap));
    }
    v128.store(out, i16x8.narrow_i32x4_s(i32x4.shr_s(low, 15), i32x4.shr_s(high, 15)));
  }
}

/**
 * Adds a voice to the buses, with volumes in 65536ths that move in a straight line, once in eight samples.
 * `ramps` holds the 32-bit fields of `Ramp` in ../kernels.ts.
 */
export function spread(
  signal: usize,
  count: u32,
  ramps: usize,
  dryLeft: usize,
  dryRight: usize,
  wetLeft: usize,
  wetRight: usize,
  sumsLeft: usize,
  sumsRight: usize,
): void {
  let left = load<i32>(ramps);
  let right = load<i32>(ramps, 4);
  let send = load<i32>(ramps, 8);
  for (let at: usize = 0; at < count << 1; at += 16) {
    const samples = v128.load(signal + at);
    const onLeft = v128.xor(scaled(samples, left, 16), v128.load16_splat(ramps, 24));
    const onRight = v128.xor(scaled(samples, right, 16), v128.load16_splat(ramps, 28));
    addClamped(dryLeft + at, onLeft);
    addClamped(dryRight + at, onRight);
    addUnclamped(sumsLeft + (at << 1), onLeft);
    addUnclamped(sumsRight + (at << 1), onRight);
    addClamped(wetLeft + at, v128.xor(scaled(onLeft, send, 16), v128.load16_splat(ramps, 32)));
    addClamped(wetRight + at, v128.xor(scaled(onRight, send, 16), v128.load16_splat(ramps, 36)));
    left += load<i32>(ramps, 12);
    right += load<i32>(ramps, 16);
    send += load<i32>(ramps, 20);
  }
}

/** Eight samples times their own volumes, which are first scaled by `share`. All are in 32768ths. */
// @inline
function faded(samples: v128, volumes: v128, share: v128): v128 {
  const gains = i16x8.q15mulr_sat_s(volumes, share);
  const low = i32x4.shr_s(i32x4.extmul_low_i16x8_s(samples, gains), 15);
  return i16x8.narrow_i32x4_s(low, i32x4.shr_s(i32x4.extmul_high_i16x8_s(samples, gains), 15));
}

/** Four 16.16 volumes along a line, stopped at `target`, without their fractions. */
// @inline
function along(volume: i32, step: i32, steps: v128, target: i32): v128 {
  const moved = i32x4.mul(i32x4.splat(step), steps);
  const room = i32x4.splat(target - volume);
  const limited = step > 0 ? i32x4.min_s(moved, room) : i32x4.max_s(moved, room);
  return i32x4.shr_s(i32x4.add(i32x4.splat(volume), limited), 16);
}

/**
 * Adds a voice to one side's buses, as the first microcode does. Its volume chases a goal that is multiplied by
 * a ratio once in eight samples, until it meets its target. `fader` holds the fields of `Fader` in ../kernels.ts.
 */
export function swell(signal: usize, count: u32, fader: usize, dry: usize, wet: usize, sums: usize): void {
  let volume = load<i32>(fader);
  const target = load<i32>(fader, 4);
  let goal = load<i32>(fader, 8);
  const ratio = <i64>load<i32>(fader, 12);
  const dryShare = v128.load16_splat(fader, 16);
  const wetShare = v128.load16_splat(fader, 20);
  const inverted = load<i32>(fader, 24) !== 0;
  let moving = volume !== target;
  for (let at: usize = 0; at < count << 1; at += 16) {
    let volumes = i16x8.splat(<i16>(volume >> 16));
    if (moving) {
      goal = <i32>((<i64>goal * ratio) >> 16);
      // A goal that has overflowed is negative, and the distance is limited so that eight steps fit in 32 bits.
      const step = <i32>max<i64>((<i64>goal - volume) >> 3, -0x10000000);
      const low = along(volume, step, i32x4(1, 2, 3, 4), target);
      volumes = i16x8.narrow_i32x4_s(low, along(volume, step, i32x4(5, 6, 7, 8), target));
      const arrives = step > 0 ? step << 3 >= target - volume : step << 3 <= target - volume;
      volume = arrives ? target : volume + (step << 3);
      moving = !arrives && step !== 0;
    }
    const samples = v128.load(signal + at);
    let direct = faded(samples, volumes, dryShare);
    let echoed = faded(samples, volumes, wetShare);
    if (inverted) {
      direct = i16x8.neg(direct);
      echoed = i16x8.neg(echoed);
    }
    addClamped(dry + at, direct);
    addUnclamped(sums + (at << 1), direct);
    addClamped(wet + at, echoed);
  }
  store<i32>(fader, volume);
  store<i32>(fader, goal, 8);
}
