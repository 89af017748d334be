/** Something that a voice plays. Its shape is known at once, and its samples are made on demand. */
export interface Source {
  /** Where it stops or loops, exclusive. */
  end: number;
  loopStart?: number;
  /** What a released note carries on in, from the same position. */
  released?: Source;
  /** In the layout of `withMargins`, for the first time through or for a later one. */
  samples(looped: boolean): Int16Array;
}

/** The interpolator reads one sample behind its position and two ahead, up to one sample past the end. */
const MARGIN_AFTER = 4;

/** Puts sample `i` at index `i + 1`, and after the last one the start of `loop`, or else silence. */
export function withMargins(samples: Int16Array, loop?: Int16Array): Int16Array {
  const padded = new Int16Array(1 + samples.length + MARGIN_AFTER);
  padded.set(samples, 1);
  for (let i = 0; loop && i < MARGIN_AFTER; i++) padded[1 + samples.length + i] = loop[i % loop.length];
  return padded;
}
