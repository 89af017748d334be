import { decode } from './codec/decode';
import { build, data, fmt, largestError, riff, smpl, tone, wav } from './testing/files';

const withFraction = (cents, ...more) =>
  riff(fmt(), data(tone(400, 100)), smpl([], 60, cents / 100), ...more);

describe('the pitch fraction of a "smpl" chunk', () => {
  test.each([
    [49, 60, 49, 98],
    [51, 59, -49, 102],
    [99.9, 59, 0, 200],
  ])('of %d cents builds as (%i, %i), with a warning', async (cents, baseNote, fineTune, gap) => {
    const { sample, log } = await build(withFraction(cents));
    expect(sample).toMatchObject({ baseNote, fineTune });
    expect(log.items).toMatchObject([
      { code: 'pitch-ambiguous', message: expect.stringContaining(`${gap} cents sharper`) },
    ]);
  });

  test('is settled either way by the rules in the hint', async () => {
    const { log, aifc } = await build(withFraction(75));
    const [standard, original] = [...log.items[0].hint.matchAll(/rootNote: (\S+), fineTune: (-?\d+)/g)].map(
      ([, rootNote, cents]) => ({ rootNote, fineTune: Number(cents) }),
    );
    expect(await build(withFraction(75), standard)).toMatchObject({
      sample: { baseNote: 61, fineTune: 25 },
      codes: [],
    });
    expect(await build(withFraction(75), original)).toMatchObject({ aifc, codes: [] });
  });

  test('is quiet when it cannot be heard, or does not count', async () => {
    expect((await build(withFraction(2))).codes).toEqual([]);
    expect((await build(withFraction(30, ['inst', [60, -30, 0, 0, 127, 0, 127]]))).codes).toEqual([]);
    expect(await build(withFraction(75), { smplNotes: 'ignored' })).toMatchObject({
      sample: { baseNote: 60, fineTune: 0 },
      codes: [],
    });
  });
});

describe('the end of a short loop', () => {
  const square = Int16Array.from({ length: 128 }, (_, i) => (i % 64 < 32 ? 9000 : -9000));

  test.each([64, 0])('from %i is built as the original reads it, with a warning', async (start) => {
    const file = wav(square.subarray(0, start + 64), { start, end: start + 63 });
    const { sample, log } = await build(file);
    expect((sample.loop.end - start) % 63).toBe(0);
    expect(log.items).toMatchObject([
      {
        code: 'loop-ambiguous',
        message: expect.stringContaining('27 cents'),
        hint: expect.stringContaining(`end: ${start + 64} }`),
      },
    ]);
    expect((await build(file, { loop: { start, end: start + 63 } })).codes).toEqual([]);
  });

  test('is quiet when the sound shows that the original reads it rightly', async () => {
    expect((await build(wav(square, { start: 16, end: 80 }))).codes).toEqual([]);
  });
});

describe('a crossfade', () => {
  const sine = tone(4000, 100);

  test.each([1000, 40, 0])('mends a seam at %i as the hint says, and keeps the loop', async (start) => {
    const loop = { start, end: start + 2025 };
    const { log } = await build(wav(sine, loop));
    const crossfade = Number(/crossfade: (\d+)/.exec(log.items[0].hint)[1]);
    const { sample, codes } = await build(wav(sine, loop), { crossfade });
    expect({ codes, ...sample.loop }).toMatchObject({ codes: [], ...loop });
    const heard = decode(sample);
    expect(Math.abs(heard[start] - heard[loop.end - 1])).toBeLessThan(1500);
    expect(largestError(heard, sine, 32, loop.end - crossfade)).toBeLessThan(400);
  });

  test('spares a sample that carries its codebook', async () => {
    const { aifc } = await build(wav(sine, { start: 1000, end: 3025 }));
    expect(await build(aifc, { crossfade: 99 })).toMatchObject({ aifc, codes: ['note rule-skipped'] });
  });
});
