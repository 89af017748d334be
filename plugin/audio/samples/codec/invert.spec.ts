import fc from 'fast-check';
import { decode } from './decode';
import { encode } from './encode';
import { invert } from './invert';
import {
  anyBook,
  anyFrameSize,
  anyRecording,
  FRAME_SIZES,
  noise,
  square,
  squaredError,
  voice,
} from './testing/signals';

function roundTrip(sample) {
  const inverse = invert(sample);
  const again = encode(inverse.pcm, { ...sample, overrides: inverse.overrides });
  expect(again.frames).toEqual(sample.frames);
  expect(again.loop).toEqual(sample.loop);
  return inverse;
}

test("the original encoder's frames need nothing carried", () => {
  fc.assert(
    fc.property(anyRecording, anyFrameSize, (pcm, frameSize) => {
      const loop = pcm.length > 900 ? { start: pcm.length % 100, end: pcm.length } : undefined;
      expect(roundTrip(encode(pcm, { frameSize, loop })).overrides).toBeUndefined();
    }),
    { seed: 2, numRuns: 300 },
  );
});

test.each(FRAME_SIZES)(
  'the search succeeds where plain decoding fails, and stays near it (%i)',
  (frameSize) => {
    const source = voice(16000);
    const sample = encode(source, { frameSize });
    const played = decode(sample);
    expect(encode(played, sample).frames).not.toEqual(sample.frames);
    const { pcm, overrides } = roundTrip(sample);
    expect(overrides).toBeUndefined();
    expect(squaredError(pcm, played)).toBeLessThan(squaredError(source, played) / 4);
  },
);

test("the best encoder's frames come back", () => {
  fc.assert(
    fc.property(anyRecording, anyFrameSize, (pcm, frameSize) => {
      roundTrip(
        encode(pcm, { frameSize, encoder: 'best', loop: { start: pcm.length >> 1, end: pcm.length } }),
      );
    }),
    { seed: 3, numRuns: 40 },
  );
});

test('any bytes come back, with any book and any loop', () => {
  const anyPoint = fc.oneof(fc.nat(2000), fc.constant(0xffffffff));
  const state = fc.int16Array({ minLength: 16, maxLength: 16 });
  const anyLoop = fc.option(fc.record({ start: anyPoint, end: anyPoint, count: anyPoint, state }), {
    nil: undefined,
  });
  fc.assert(
    fc.property(
      fc.nat(120),
      fc.nat(),
      anyFrameSize,
      anyBook,
      anyLoop,
      (count, seed, frameSize, book, loop) => {
        roundTrip({ frames: Uint8Array.from(noise(count * frameSize, 30000, seed)), frameSize, book, loop });
      },
    ),
    { seed: 4, numRuns: 100 },
  );
});

test('one impossible frame is carried alone, and sounds as the console plays it', () => {
  const sample = encode(voice(1600), { frameSize: 9 });
  // No residual of zero calls for a scale of 5.
  const frame = Uint8Array.of(0x50, 0, 0, 0, 0, 0, 0, 0, 0);
  sample.frames.set(frame, 99 * 9);
  const { pcm, overrides } = roundTrip(sample);
  expect(overrides).toEqual({ indices: Uint32Array.of(99), frames: frame });
  expect(pcm.slice(99 * 16)).toEqual(decode(sample).slice(99 * 16));
});

test("stored files keep their meaning: after a carried frame the encoder goes on from the console's samples", () => {
  // Each sample is the one before plus its residual. The carried frame overshoots, and is clamped to 32767.
  const book = { order: 1, predictors: 1, coefficients: new Int16Array(8).fill(2048) };
  const overrides = { indices: Uint32Array.of(0), frames: Uint8Array.of(0xc0, 0, 0, 0, 0, 0, 0, 0, 0x77) };
  const { frames } = encode(new Int16Array(32).fill(32767), { frameSize: 9, book, overrides });
  expect([...frames]).toEqual([...overrides.frames, ...new Uint8Array(9)]);
});

test.each([
  ['a count', { count: 3 }],
  ['a short span', { end: 140 }],
  ['an end past the frames', { end: 5000 }],
  ['a foreign state', { state: new Int16Array(16) }],
])('a loop with %s is carried', (_name, change) => {
  const sample = encode(square(1600), { frameSize: 9, loop: { start: 40, end: 1590 } });
  const loop = { ...sample.loop, ...change };
  expect(roundTrip({ ...sample, loop }).overrides).toMatchObject({ indices: new Uint32Array(), loop });
});

test('the result does not depend on the sample before', () => {
  const sample = encode(voice(3200), { frameSize: 5, encoder: 'best' });
  const first = invert(sample);
  invert(encode(noise(3200, 9000), { frameSize: 9, encoder: 'best' }));
  expect(invert(sample)).toEqual(first);
});
