import { type Source, waveSource } from './source';

/** The instrument number of the first built-in wave. */
export const FIRST_WAVE = 128;
export const PEAK = 32767;

/** One period of a wave, from -1 to 1. */
export type Shape = (phase: number) => number;

export const sine: Shape = (phase) => Math.sin(2 * Math.PI * phase);

/** Up from a quarter of the period and down from three quarters, for `width` of it each time. */
export const pulse = (width: number) => (phase: number) => {
  const along = (phase + 0.75) % 1;
  return along % 0.5 < width ? (along < 0.5 ? 1 : -1) : 0;
};

/** The waves that every engine has, in the order of their instrument numbers. */
export const BASIC_SHAPES: Record<string, Shape> = {
  sawtooth: (phase) => 2 * ((phase + 0.5) % 1) - 1,
  triangle: (phase) => 4 * Math.abs(((phase + 0.75) % 1) - 0.5) - 1,
  sine,
  square: pulse(1 / 4),
};

export function shapedWave(shape: Shape, period: number): Source {
  return waveSource(period, (i) => shape(i / period) * PEAK);
}
