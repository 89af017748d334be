import { decode } from './codec/decode';
import { writeCompressed } from './compressed';
import { toEditableWav } from './editable';
import { MAX_SAMPLE_BYTES } from './limits';
import { LOOP_FOREVER } from './model';
import { build, data, fmt, largestError, little, riff, smpl, tone, wav } from './testing/files';

const sine = tone(4000, 100);
const whole = { start: 1000, end: 3000 };

test('encodes a recording with its loop and pitch, in the frame size that its name asks for', async () => {
  const file = riff(fmt({ rate: 22050 }), data(sine), smpl([whole], 57, 0.25));
  const { sample, codes } = await build(file);
  expect(codes).toEqual(['warning pitch-ambiguous']);
  expect(sample).toMatchObject({ rate: 22050, baseNote: 57, fineTune: 25, length: 4000, frameSize: 9 });
  expect(sample.loop).toMatchObject({ ...whole, count: LOOP_FOREVER });
  expect(largestError(decode(sample), sine, 32)).toBeLessThan(200);
  expect((await build(file, {}, 'a.half.wav')).sample.frames).toHaveLength(250 * 5);
});

test('averages channels, with a note', async () => {
  const stereo = riff(fmt({ channels: 2 }), data([...sine].flatMap((value) => [value + 900, value - 900])));
  expect(await build(stereo)).toMatchObject({
    aifc: (await build(wav(sine))).aifc,
    codes: ['note channels-averaged'],
  });
});

test('encoder: best has less noise in the same size', async () => {
  const overtone = tone(400, 7.3, 5000);
  const rich = sine.map((value, i) => value / 2 + overtone[i % 400]);
  const [original, best] = [await build(wav(rich)), await build(wav(rich), { encoder: 'best' })];
  const noise = ({ sample }) => decode(sample).reduce((sum, value, i) => sum + (value - rich[i]) ** 2, 0);
  expect(best.sample.frames).toHaveLength(original.sample.frames.length);
  expect(noise(best)).toBeLessThan(noise(original));
});

describe('loops', () => {
  test.each([
    ['ping-pong', [{ ...whole, type: 1 }], 'warning loop-direction', whole],
    ['backward', [{ ...whole, type: 2 }], 'warning loop-direction', whole],
    ['several', [whole, { start: 0, end: 900 }], 'warning loop-several', whole],
    [
      'partly past the end',
      [{ start: 1000, end: 5000 }],
      'warning loop-past-end',
      { start: 1000, end: 4000 },
    ],
    ['wholly past the end', [{ start: 4000, end: 5000 }], 'warning loop-past-end', undefined],
    ['a placeholder', [{ start: 0, end: 0 }], 'warning loop-ignored', undefined],
    ['a play count', [{ ...whole, count: 3 }], 'note loop-count', whole],
    ['a click', [{ start: 1000, end: 3025 }], 'warning loop-clicks', { start: 1000, end: 3025 }],
  ])('%s gets a message', async (_, loops, code, expected) => {
    const { sample, codes } = await build(wav(sine, ...loops));
    expect(codes).toEqual([code]);
    expect(sample.loop && { start: sample.loop.start, end: sample.loop.end }).toEqual(expected);
  });

  test.each([500, 400])('a loop from 500 to %i is an error that names it', async (end) => {
    const { aifc, log } = await build(wav(sine, { start: 500, end }));
    expect(aifc).toBeUndefined();
    expect(log.items).toMatchObject([
      { code: 'loop-empty', message: expect.stringContaining(`500 to ${end}`) },
    ]);
  });

  test('the edge of a square wave is no click', async () => {
    const square = sine.map((_, i) => (i % 100 < 50 ? 9000 : -9000));
    expect((await build(wav(square, whole))).codes).toEqual([]);
  });

  test('a loop that ends one sample early gets the right end as a hint', async () => {
    const { log } = await build(wav(sine, { start: 1000, end: 2999 }));
    expect(log.items).toMatchObject([{ code: 'loop-clicks', hint: expect.stringContaining('ends at 3000') }]);
  });

  test('a short loop is lengthened with its own samples', async () => {
    const { sample } = await build(wav(sine, { start: 333, end: 433 }));
    expect(sample.loop).toMatchObject({ start: 333, end: 1133 });
    expect(largestError(decode(sample), sine, 32)).toBeLessThan(200);
  });
});

describe('rules', () => {
  test('set and remove the loop', async () => {
    const broken = wav(sine, { start: 500, end: 500 });
    expect((await build(broken, { loop: { start: 2000, count: 2 } })).sample.loop).toMatchObject({
      start: 2000,
      end: 4000,
      count: 2,
    });
    expect(await build(broken, { loop: false })).toMatchObject({ sample: { loop: undefined }, codes: [] });
  });

  test('set the root note and the gain', async () => {
    const { sample } = await build(riff(fmt(), data(sine), smpl([], 60, 0.25)), {
      rootNote: 'A4',
      gain: -6.0206,
    });
    expect(sample).toMatchObject({ baseNote: 69, fineTune: 0 });
    expect(largestError(decode(sample), tone(4000, 100, 10000), 32)).toBeLessThan(100);
  });

  test('set the rate, and move the loop along', async () => {
    const { sample, codes } = await build(wav(sine, whole), { rate: 16000 });
    expect({ ...sample, codes }).toMatchObject({
      rate: 16000,
      length: 2000,
      loop: { start: 500, end: 1500 },
      codes: [],
    });
    expect(largestError(decode(sample), tone(2000, 50), 48, 1950)).toBeLessThan(200);
  });

  test.each([
    [{ gain: 6 }, 'warning recording-clipped'],
    [{ rootNote: 'H2' }, 'error root-note-invalid'],
    [{ rate: 100 }, 'error rate-out-of-range'],
    [{ loop: { start: 10, end: 4001 } }, 'error loop-past-end'],
    [{ loop: { start: 4000 } }, 'error loop-past-end'],
    [{ loop: { start: 10, end: 10 } }, 'error loop-empty'],
  ])('%j gives %s', async (settings, code) =>
    expect((await build(wav(sine), settings)).codes).toEqual([code]),
  );
});

describe('a sample that carries its codebook', () => {
  let original, extracted;
  beforeAll(async () => {
    original = await build(wav(sine, { start: 1000, end: 3025 }));
    extracted = toEditableWav(original.sample);
  });

  test('builds quietly to the same bytes, whatever the encoder', async () => {
    expect(await build(extracted, { encoder: 'best', rate: 32000 })).toMatchObject({
      aifc: original.aifc,
      codes: [],
    });
  });

  test('keeps its rate, gain and loop, with a note', async () => {
    const settings = { rate: 16000, gain: -3, loop: false };
    for (const file of [extracted, original.aifc])
      expect(await build(file, settings)).toMatchObject({
        aifc: original.aifc,
        codes: ['note rule-skipped'],
      });
  });

  test('changes when the rule says reencode', async () => {
    for (const file of [extracted, original.aifc])
      expect((await build(file, { rate: 16000, reencode: true })).sample.rate).toBe(16000);
  });

  test('takes a root note without new frames', async () => {
    for (const file of [extracted, original.aifc])
      expect((await build(file, { rootNote: 70 })).sample).toEqual({ ...original.sample, baseNote: 70 });
  });

  test('passes through when it is VADPCM, whatever its name', async () => {
    expect((await build(original.aifc, {}, 'a.half.aifc')).aifc).toBe(original.aifc);
    const sdk = Buffer.from(Buffer.from(original.aifc).toString('latin1').replace('ADP9', 'VAPC'), 'latin1');
    expect((await build(sdk)).aifc).toEqual(original.aifc);
  });

  test.each([
    [{ start: 9, end: 9 }, 'error loop-empty'],
    [{ start: 9, end: 9000 }, 'warning loop-past-end'],
  ])('is checked as it passes: %j', async (points, code) => {
    const file = writeCompressed({ ...original.sample, loop: { ...original.sample.loop, ...points } });
    expect((await build(file)).codes).toEqual([code]);
  });

  test('is refused past 24 bits of size', async () => {
    const file = writeCompressed({ ...original.sample, frames: new Uint8Array(MAX_SAMPLE_BYTES + 1) });
    expect((await build(file)).codes).toEqual(['error sample-too-large']);
  });
});

test('a recording too large for the engine is refused before it is resampled', async () => {
  const long = riff(fmt({ rate: 200 }), ['data', little().fill(400_000)]);
  expect((await build(long, { rate: 32000 })).codes).toEqual(['error sample-too-large']);
});
