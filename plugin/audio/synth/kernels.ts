import { instantiate, type WasmMemory } from '../../support/binary/wasm';
import { KERNELS } from './kernels.generated';
import { POINTS, resamplingWeights } from './weights';

/** The exports of assembly/index.ts, which take addresses. */
interface Exports {
  memory: WasmMemory;
  firstFreeAddress(): number;
  resample(input: number, weights: number, out: number, count: number, phase: number, step: number): void;
  dropEveryOther(signal: number, count: number): void;
  amplify(signal: number, count: number, gain: number): void;
  add(signal: number, bus: number, sums: number, count: number, gain: number): void;
  convolve(input: number, taps: number, out: number, count: number): void;
  spread(signal: number, count: number, ramps: number, ...buses: number[]): void;
  swell(signal: number, count: number, fader: number, dry: number, wet: number, sums: number): void;
}

/** The most samples that one update makes. The signal processor has room for fewer. */
export const LONGEST_BLOCK = 256;
export const TAPS = 8;

/** The places in `Kernels.ramps`. A flip is a mask of the bits to invert. */
export const Ramp = {
  left: 0,
  right: 1,
  send: 2,
  leftStep: 3,
  rightStep: 4,
  sendStep: 5,
  flipLeft: 6,
  flipRight: 7,
  flipWetLeft: 8,
  flipWetRight: 9,
} as const;

/** The places in `Kernels.fader`. The first three have 16 bits after the point, and so has `ratio`. */
export const Fader = { volume: 0, target: 1, goal: 2, ratio: 3, dry: 4, wet: 5, inverted: 6 } as const;

export type Pair<T> = readonly [left: T, right: T];

/**
 * The SIMD loops with their buffers, which keep nothing from one update to the next. A method that takes a
 * signal takes one of these buffers.
 */
class Kernels {
  /** What `resample` and `convolve` read: the samples that were kept from before, and then the new ones. */
  readonly input: Int16Array;
  /** One voice's block. */
  readonly signal: Int16Array;
  /** The output, clamped after each voice. */
  readonly dry: Pair<Int16Array>;
  /** What the output would be if it never clipped. */
  readonly sums: Pair<Int32Array>;
  /** What goes into the current reverb. */
  readonly wet: Pair<Int16Array>;
  readonly spare: Pair<Int16Array>;
  readonly ramps: Int32Array;
  readonly fader: Int32Array;
  private readonly wasm = instantiate<Exports>(KERNELS);
  private readonly taps: Int16Array;
  /** Addresses for the calls that each voice makes, since `byteOffset` is slow to read. */
  private readonly at: Record<
    'input' | 'signal' | 'weights' | 'ramps' | 'fader' | `${'dry' | 'wet' | 'sums'}${'Left' | 'Right'}`,
    number
  >;

  constructor() {
    const { memory } = this.wasm;
    memory.grow(1);
    let free = this.wasm.firstFreeAddress();
    const take = (bytes: number) => {
      const at = (free + 15) & ~15;
      free = at + bytes;
      return at;
    };
    const shorts = (length = LONGEST_BLOCK) => new Int16Array(memory.buffer, take(2 * length), length);
    const words = (length = LONGEST_BLOCK) => new Int32Array(memory.buffer, take(4 * length), length);
    // At four times the output rate, with room for `dropEveryOther` to round up.
    this.input = shorts(POINTS + 4 * LONGEST_BLOCK + 32);
    this.signal = shorts();
    this.dry = [shorts(), shorts()];
    this.wet = [shorts(), shorts()];
    this.spare = [shorts(), shorts()];
    this.sums = [words(), words()];
    this.ramps = words(Object.keys(Ramp).length);
    this.fader = words(Object.keys(Fader).length);
    this.taps = shorts(TAPS);
    const table = resamplingWeights();
    const weights = shorts(table.length);
    weights.set(table);
    this.at = {
      input: this.input.byteOffset,
      signal: this.signal.byteOffset,
      weights: weights.byteOffset,
      ramps: this.ramps.byteOffset,
      fader: this.fader.byteOffset,
      dryLeft: this.dry[0].byteOffset,
      dryRight: this.dry[1].byteOffset,
      wetLeft: this.wet[0].byteOffset,
      wetRight: this.wet[1].byteOffset,
      sumsLeft: this.sums[0].byteOffset,
      sumsRight: this.sums[1].byteOffset,
    };
  }

  /** From `input` into `signal`. `phase` and `step` have 16 bits after the point. */
  resample(count: number, phase: number, step: number): void {
    const { at } = this;
    this.wasm.resample(at.input, at.weights, at.signal, count, phase, step);
  }

  /** Halves the new samples of `input`, to leave `count`. */
  dropEveryOther(count: number): void {
    this.wasm.dropEveryOther(this.at.input + 2 * POINTS, count);
  }

  /** Scales `signal` by `gain` in 16ths. */
  amplify(count: number, gain: number): void {
    this.wasm.amplify(this.at.signal, count, gain);
  }

  /** Adds a signal times `gain` in 32768ths to another. */
  add(signal: Int16Array, bus: Int16Array, count: number, gain: number, sums?: Int32Array): void {
    this.wasm.add(signal.byteOffset, bus.byteOffset, sums?.byteOffset ?? 0, count, gain);
  }

  /** Filters `input`, whose first `TAPS` samples are the earlier ones. */
  convolve(taps: Int16Array, out: Int16Array, count: number): void {
    this.taps.set(taps);
    this.wasm.convolve(this.at.input + 2 * TAPS, this.taps.byteOffset, out.byteOffset, count);
  }

  /** Adds `signal` to `dry` and `wet`, as `ramps` says. */
  spread(count: number, swapWet: boolean): void {
    const { signal, ramps, dryLeft, dryRight, wetLeft, wetRight, sumsLeft, sumsRight } = this.at;
    const first = swapWet ? wetRight : wetLeft;
    const second = swapWet ? wetLeft : wetRight;
    this.wasm.spread(signal, count, ramps, dryLeft, dryRight, first, second, sumsLeft, sumsRight);
  }

  /** Adds `signal` to one side of `dry` and `wet`, as `fader` says, and moves `fader` on. */
  swell(count: number, right: boolean): void {
    const { signal, fader, dryLeft, dryRight, wetLeft, wetRight, sumsLeft, sumsRight } = this.at;
    if (right) this.wasm.swell(signal, count, fader, dryRight, wetRight, sumsRight);
    else this.wasm.swell(signal, count, fader, dryLeft, wetLeft, sumsLeft);
  }
}

let shared: Kernels | undefined;

/** All mixers share one set, which is made when the first sound is. */
export function kernels(): Kernels {
  return (shared ??= new Kernels());
}
