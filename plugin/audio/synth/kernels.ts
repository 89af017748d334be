import { instantiate, type WasmMemory } from '../../support/binary/wasm';
import { LONGEST_BLOCK } from '../../games/zelda/driver/clock';
import type { Gains } from '../../games/zelda/driver/voices/voice';
import { KERNELS } from './kernels.generated';

/** The exports of assembly/index.ts. */
interface Exports {
  memory: WasmMemory;
  firstFreeAddress(): number;
  interpolate(
    samples: number,
    weights: number,
    out: number,
    count: number,
    offset: number,
    stride: number,
  ): void;
  spread(signal: number, bus: number, count: number, gains: number): void;
}

/** Positions and weights have 15 bits after the point. */
export const ONE = 0x8000;
/** The bus holds left, right, and the same for a reverb, side by side for each sample. */
export const LANES = 4;
const PHASES = 256;
const POINTS = 4;
/** `interpolate` rounds its count up to a multiple of four. */
const ROOMY_BLOCK = LONGEST_BLOCK + 4;

/**
 * The Mitchell-Netravali cubic. Like the console's four-point filter it is soft: even at the recorded
 * speed, each sample takes a tenth of both its neighbours.
 */
function cubic(distance: number): number {
  const [b, c, x] = [0.6, 0.2, Math.abs(distance)];
  const factors =
    x < 1
      ? [12 - 9 * b - 6 * c, -18 + 12 * b + 6 * c, 0, 6 - 2 * b]
      : [-b - 6 * c, 6 * b + 30 * c, -12 * b - 48 * c, 8 * b + 24 * c];
  return factors.reduce((sum, factor) => sum * x + factor) / 6;
}

/** The SIMD loops with their buffers, which keep nothing from one block to the next. */
class Kernels {
  /** One voice's block. */
  readonly signal: Float32Array;
  readonly bus: Float32Array;
  private readonly wasm = instantiate<Exports>(KERNELS);
  private readonly weights: Int16Array;
  /** The stretch of a source that one block plays, at four times its speed at most. */
  private readonly stretch: Int16Array;
  private readonly gains: Float32Array;

  constructor() {
    const { memory } = this.wasm;
    memory.grow(1);
    let free = this.wasm.firstFreeAddress();
    const take = (bytes: number) => {
      const at = (free + 15) & ~15;
      free = at + bytes;
      return at;
    };
    const floats = (length: number) => new Float32Array(memory.buffer, take(4 * length), length);
    const shorts = (length: number) => new Int16Array(memory.buffer, take(2 * length), length);
    this.signal = floats(ROOMY_BLOCK);
    this.bus = floats(LANES * LONGEST_BLOCK);
    this.gains = floats(2 * LANES);
    this.stretch = shorts(4 * ROOMY_BLOCK + POINTS);
    this.weights = shorts(POINTS * PHASES);
    for (let i = 0; i < this.weights.length; i++) {
      this.weights[i] = Math.round(ONE * cubic(Math.floor(i / POINTS) / PHASES + 1 - (i % POINTS)));
    }
  }

  /** Writes `count` samples into `signal` from index `at`, and may spoil the three after them. */
  interpolate(samples: Int16Array, position: number, step: number, at: number, count: number): void {
    const { stretch, weights, signal } = this;
    const first = position | 0;
    stretch.set(samples.subarray(first, ((position + count * step) | 0) + POINTS));
    const out = signal.byteOffset + 4 * at;
    this.wasm.interpolate(
      stretch.byteOffset,
      weights.byteOffset,
      out,
      count,
      (position - first) * ONE,
      step * ONE,
    );
  }

  /** Adds `signal` to the bus, with gains that slide, so that a change of level makes no click. */
  spread(count: number, from: Gains, to: Gains): void {
    this.putGains(0, from);
    this.putGains(LANES, to);
    this.wasm.spread(this.signal.byteOffset, this.bus.byteOffset, count, this.gains.byteOffset);
  }

  private putGains(at: number, { left, right, reverbLeft, reverbRight }: Gains): void {
    const { gains } = this;
    gains[at] = left;
    gains[at + 1] = right;
    gains[at + 2] = reverbLeft;
    gains[at + 3] = reverbRight;
  }
}

let shared: Kernels | undefined;

/** All mixers share one set, which is made when the first sound is. */
export function kernels(): Kernels {
  return (shared ??= new Kernels());
}
