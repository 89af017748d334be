import fc from 'fast-check';
import { decode } from './decode';
import { encode } from './encode';
import { anyFrameSize, anyRecording, FRAME_SIZES, square, squaredError, voice } from './testing/signals';

const noiseOf = (pcm, options) => squaredError(pcm, decode(encode(pcm, options)));

describe.each(FRAME_SIZES)('frames of %i bytes', (frameSize) => {
  const gain = (pcm) =>
    10 * Math.log10(noiseOf(pcm, { frameSize }) / noiseOf(pcm, { frameSize, encoder: 'best' }));

  test('gain over 3 dB on a voice that spans several settlings of the search', () => {
    expect(gain(voice(16000))).toBeGreaterThan(3);
  });

  test('gain over 2 dB on sound that the console clamps', () => {
    expect(gain(square(4000))).toBeGreaterThan(2);
    expect(gain(voice(4000, 3, 20))).toBeGreaterThan(2);
  });

  test('have a book that forgets an error in its history', () => {
    const { coefficients } = encode(voice(8000), { frameSize, encoder: 'best' }).book;
    for (let at = 0; at < coefficients.length; at += 16) {
      const [a, c, b, d] = [6, 7, 14, 15].map((index) => coefficients[at + index] / 2048);
      // Both roots of the map from one block's history to the next lie in the unit circle, but for rounding.
      expect(Math.abs(a * d - b * c)).toBeLessThan(1.01);
      expect(Math.abs(a + d)).toBeLessThan(1.01 + a * d - b * c);
    }
  });
});

test('no recording gets noisier or larger', () => {
  const shape = ({ frames, book }) => [frames.length, book.order, book.predictors];
  fc.assert(
    fc.property(anyRecording, anyFrameSize, (pcm, frameSize) => {
      const [original, best] = [encode(pcm, { frameSize }), encode(pcm, { frameSize, encoder: 'best' })];
      expect(shape(best)).toEqual(shape(original));
      expect(squaredError(pcm, decode(best))).toBeLessThanOrEqual(squaredError(pcm, decode(original)));
    }),
    { seed: 5, numRuns: 120 },
  );
});

describe('a partial last frame', () => {
  const tone = Int16Array.from({ length: 1004 }, (_, at) => 20000 * Math.cos((2 * Math.PI * at) / 100));
  const lastErrors = (options, wanted) =>
    Array.from(
      decode(encode(tone, { frameSize: 9, encoder: 'best', ...options })).subarray(992),
      (value, at) => Math.abs(value - wanted(992 + at)),
    );

  test('keeps its start and ends in silence', () => {
    expect(Math.max(...lastErrors({}, (at) => tone[at] ?? 0))).toBeLessThan(3000);
  });

  test('is as clean as the rest when a loop ends in it', () => {
    const errors = lastErrors({ loop: { start: 102, end: 1002 } }, (at) => tone[at % 100]);
    expect(Math.max(...errors)).toBeLessThan(30);
  });
});
