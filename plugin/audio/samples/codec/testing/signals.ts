import fc from 'fast-check';

export const FRAME_SIZES = [9, 5] as const;

/** From -1 up to 1. Integer arithmetic keeps the signals the same on every machine. */
export function randomFrom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) / 2 ** 31;
}

const clip = (value) => Math.max(-32768, Math.min(32767, Math.round(value)));

/** Noise through three resonances, fading: more than two taps can predict, as with a real instrument. */
export function voice(length, seed = 1, level = 1) {
  const random = randomFrom(seed);
  const resonances = [1.98, 1.8, 0.9].map((tap) => ({ tap, last: 0, before: 0 }));
  return Int16Array.from({ length }, (_, at) => {
    let value = random() * 24 * level * (1 - at / length / 2);
    for (const each of resonances) {
      value += each.tap * each.last - 0.99 * each.before;
      [each.before, each.last] = [each.last, value];
    }
    return clip(value);
  });
}

export function noise(length, amplitude, seed = 1) {
  const random = randomFrom(seed);
  return Int16Array.from({ length }, () => clip(random() * amplitude));
}

export const square = (length) => Int16Array.from({ length }, (_, at) => (at % 50 < 25 ? 32767 : -32768));

export function randomBook(order, predictors, amplitude, seed = 1) {
  return { order, predictors, coefficients: noise(order * predictors * 8, amplitude, seed) };
}

export function squaredError(pcm, played) {
  return pcm.reduce((sum, value, at) => sum + (value - played[at]) ** 2, 0);
}

export const anyFrameSize = fc.constantFrom(...FRAME_SIZES);

export const anyBook = fc
  .tuple(
    fc.integer({ min: 1, max: 8 }),
    fc.integer({ min: 1, max: 16 }),
    fc.constantFrom(500, 4000, 40000),
    fc.nat(),
  )
  .map((shape) => randomBook(...shape));

const anyLength = fc.integer({ min: 1, max: 1200 });

/** Quiet, loud, clipped, constant and patternless sound, in any length. */
export const anyRecording = fc.oneof(
  fc.tuple(anyLength, fc.nat(), fc.constantFrom(0.0002, 0.01, 1, 20)).map((shape) => voice(...shape)),
  fc.tuple(anyLength, fc.constantFrom(2, 300, 40000), fc.nat()).map((shape) => noise(...shape)),
  fc
    .tuple(anyLength, fc.constantFrom(0, 1, -32768))
    .map(([length, level]) => new Int16Array(length).fill(level)),
  anyLength.map(square),
  fc.int16Array({ minLength: 1, maxLength: 70 }),
);
