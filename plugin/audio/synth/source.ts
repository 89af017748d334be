import { LONGEST_BLOCK } from './kernels';

/** Something that a voice plays. Its shape is known at once, and its samples are made on demand. */
export interface Source {
  /** Where it stops or loops, exclusive. */
  end: number;
  loopStart?: number;
  /** For a built-in wave, the samples in one of its cycles. */
  period?: number;
  /** What a released note carries on in, from the same position. */
  released?: Source;
  /** For the first time through, or for a later one. */
  samples(looped: boolean): Int16Array;
}

/** Each built-in wave is a table of this many samples, which holds one cycle or several. */
export const WAVE_LENGTH = 64;

export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** `at` gives the samples of one cycle. They are repeated so often that no block reaches their end. */
export function waveSource(period: number, at: (index: number) => number): Source {
  const length = WAVE_LENGTH + 2 * LONGEST_BLOCK;
  const samples = lazy(() => Int16Array.from({ length }, (_, i) => at(i % period)));
  return { end: length, loopStart: 0, period, samples };
}
