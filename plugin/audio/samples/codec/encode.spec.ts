import { createHash } from 'node:crypto';
import { decode, decodeUnclamped } from './decode';
import { encode } from './encode';
import { FRAME_SIZES, noise, randomBook, square, squaredError, voice } from './testing/signals';

// Each hash is of what the original sampleconv gives at both frame sizes: book, frames, loop state, decoding.
test.each([
  ['a voice', '0c09f7aaf2352b32', { pcm: voice(4000) }],
  ['a quiet voice', '3528ed94203ed5de', { pcm: voice(4000, 2, 0.001) }],
  [
    'a clipped voice with a loop',
    '8dba353e32ed2c59',
    { pcm: voice(4000, 3, 20), loop: { start: 1013, end: 3990 } },
  ],
  ['a square wave with a loop', '124af45bb8c489cd', { pcm: square(2000), loop: { start: 32, end: 1982 } }],
  ['loud noise', '5f2a18436363c5f8', { pcm: noise(2000, 40000) }],
  ['silence', 'a73f0bf9fdc709e5', { pcm: new Int16Array(160) }],
  ['a last frame of 3 samples', '827fc332dfc5ae0c', { pcm: voice(403) }],
  ['a last frame of 12 samples', '4e046b433c725668', { pcm: voice(412) }],
  [
    'a book of order 3 with 7 predictors',
    '84842418427aa79e',
    { pcm: voice(2000), book: randomBook(3, 7, 1500) },
  ],
  ['a book that overflows', 'bb74de0e31721f45', { pcm: noise(2000, 30000), book: randomBook(8, 16, 40000) }],
])('%s gives the bytes of the original', (_name, expected, { pcm, ...options }) => {
  const hash = createHash('sha256');
  for (const frameSize of FRAME_SIZES) {
    const sample = encode(pcm, { frameSize, ...options });
    hash.update(
      [sample.book.coefficients, sample.frames, sample.loop?.state, decodeUnclamped(sample)].join(';'),
    );
  }
  expect(hash.digest('hex').slice(0, 16)).toBe(expected);
});

describe.each(['original', 'best'])('the %s encoder', (encoder) => {
  test.each([
    [333, 433, 1133],
    [0, 7, 805],
    [1599, 1600, 2399],
    [100, 899, 1698],
    [100, 900, 900],
  ])('repeats the loop from %i to %i until %i, and moves the tail along', (start, end, newEnd) => {
    const pcm = voice(1600);
    const sample = encode(pcm, { frameSize: 9, encoder, loop: { start, end } });
    const body = Array.from({ length: newEnd - start }, (_, at) => pcm[start + (at % (end - start))]);
    const byHand = Int16Array.of(...pcm.subarray(0, start), ...body, ...pcm.subarray(end));
    const played = decode(sample);
    expect(played).toHaveLength(Math.ceil(byHand.length / 16) * 16);
    expect(squaredError(byHand.subarray(0, -16), played)).toBeLessThan(
      squaredError(byHand, new Int16Array(4000)) / 1000,
    );
    expect(sample).toMatchObject({
      sampleCount: byHand.length,
      loop: { start, end: newEnd, count: 0xffffffff },
    });
  });

  test.each([0, 15, 16, 517])('resumes a loop at %i just as it first played', (start) => {
    const sample = encode(voice(1600), { frameSize: 9, encoder, loop: { start, end: 1600 } });
    const next = (start >> 4) + 1;
    const resumed = decode({ ...sample, frames: sample.frames.subarray(next * 9) }, sample.loop.state);
    expect(Int16Array.of(...sample.loop.state, ...resumed)).toEqual(decode(sample).slice((next - 1) * 16));
  });

  test('makes no frames of no sound', () => {
    expect(encode(new Int16Array(), { frameSize: 9, encoder }).frames).toHaveLength(0);
  });

  test('is not swayed by the sample before, and leaves its input alone', () => {
    const pcm = voice(803);
    const first = encode(pcm, { frameSize: 5, encoder });
    encode(noise(50_000, 30000), { frameSize: 9, encoder, book: randomBook(8, 16, 9000) });
    expect(encode(pcm, { frameSize: 5, encoder })).toEqual(first);
    expect(pcm).toEqual(voice(803));
  });
});

test('a recording shorter than a frame does not pick up what the memory held', () => {
  encode(square(160), { frameSize: 9 });
  expect(squaredError(decode(encode(new Int16Array(12), { frameSize: 9 })), new Int16Array(16))).toBe(0);
});

const carried = (...indices) => ({
  indices: Uint32Array.from(indices),
  frames: new Uint8Array(9 * indices.length),
});

test.each([
  [{ loop: { start: 50, end: 50 } }, 'the loop from sample 50 to 50 is empty'],
  [{ loop: { start: 60, end: 50 } }, 'ends before it starts'],
  [{ loop: { start: -1, end: 50 } }, 'starts before the recording'],
  [{ loop: { start: 0, end: 161 } }, "ends past the recording's 160 samples"],
  [{ book: randomBook(9, 1, 1) }, 'order is 9'],
  [{ book: randomBook(2, 0, 1) }, 'has 0 predictors'],
  [{ book: randomBook(2, 17, 1) }, 'has 17 predictors'],
  [{ book: { ...randomBook(2, 2, 1), predictors: 3 } }, 'has 32 coefficients'],
  [{ overrides: carried(3, 3) }, 'carried frame 3 is out of order'],
  [{ overrides: carried(10) }, 'carried frame 10'],
  [{ overrides: { ...carried(1), frames: new Uint8Array(5) } }, 'cannot take 5 bytes'],
])('refuses bad options (%#)', (options, message) => {
  expect(() => encode(voice(160), { frameSize: 9, ...options })).toThrow(message);
});
