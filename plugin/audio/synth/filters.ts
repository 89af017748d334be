import { LONGEST_BLOCK, SAMPLE_RATE } from '../../games/zelda/driver/clock';

export const TAPS = 8;
const CENTRE = 3;
const UNITY = 32768;
/** In hertz, for the high-pass settings 1 to 15. */
const HIGH_PASS_CORNERS = [
  300, 500, 750, 1000, 1250, 1600, 2000, 2500, 3000, 4000, 5000, 6000, 8000, 10000, 16000,
];

const sinc = (x: number) => (x === 0 ? 1 : Math.sin(x) / x);

/** Taps whose magnitudes add up to one, so that no input clips. That is why the games' filters are quiet. */
function design(response: (distance: number) => number): number[] {
  const taps = Array.from({ length: TAPS }, (_, i) => response(i - CENTRE));
  const total = taps.reduce((sum, tap) => sum + Math.abs(tap), 0);
  return taps.map((tap) => Math.trunc((tap / total) * (UNITY - 1)));
}

function lowPass(setting: number): number[] {
  const corner = ((setting + 0.5) * Math.PI) / 16;
  return design((distance) => (setting === 0 ? Number(distance === 0) : sinc(corner * distance)));
}

function highPass(setting: number): number[] {
  const corner = HIGH_PASS_CORNERS[setting - 1] / SAMPLE_RATE;
  return design((distance) => Number(distance === 0) - corner * sinc(Math.PI * corner * distance) ** 2);
}

const designs = new Map<number, number[]>();

/** The coefficients of the `filter` instruction, in 32768ths. A setting of 0 is off. */
export function filterTaps(low: number, high: number): readonly number[] {
  let taps = designs.get(low * 16 + high);
  if (!taps) {
    taps = high === 0 ? lowPass(low) : highPass(high);
    if (low !== 0 && high !== 0)
      taps = lowPass(low).map((tap, i) => Math.trunc((tap + highPass(high)[i]) / 2));
    designs.set(low * 16 + high, taps);
  }
  return taps;
}

/** The longest delay of a comb filter, whose size is a byte that counts bytes. */
const LONGEST_DELAY = 128;

/** Filters successive blocks of one signal in place. */
export class DelayLine {
  private readonly line = new Float32Array(LONGEST_DELAY + LONGEST_BLOCK);

  convolve(block: Float32Array, count: number, taps: ArrayLike<number>): void {
    const line = this.push(block, count);
    for (let i = 0; i < count; i++) {
      let sum = 0;
      for (let tap = 0; tap < TAPS; tap++) sum += line[LONGEST_DELAY + i - tap] * taps[tap];
      block[i] = sum / UNITY;
    }
    line.copyWithin(0, count, count + LONGEST_DELAY);
  }

  /** The delayed signal, plus the prompt one times `gain` in 32768ths. */
  comb(block: Float32Array, count: number, delay: number, gain: number): void {
    const line = this.push(block, count);
    for (let i = 0; i < count; i++) block[i] = line[LONGEST_DELAY + i - delay] + (block[i] * gain) / UNITY;
    line.copyWithin(0, count, count + LONGEST_DELAY);
  }

  private push(block: Float32Array, count: number): Float32Array {
    this.line.set(block.subarray(0, count), LONGEST_DELAY);
    return this.line;
  }
}
