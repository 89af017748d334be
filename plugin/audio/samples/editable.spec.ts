import fc from 'fast-check';
import { decode } from './codec/decode';
import { toEditableWav } from './editable';
import { LOOP_FOREVER } from './model';
import { build, largestError, read, tone, wav } from './testing/files';

const point = fc.oneof(fc.nat(1200), fc.constant(0xffffffff));
const anySample = fc.record({
  rate: fc.constant(32000),
  frameSize: fc.constantFrom(5, 9),
  frames: fc.uint8Array({ maxLength: 600, size: 'max' }).map((bytes) => bytes.slice(bytes.length % 2)),
  book: fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4 }))
    .chain(([order, predictors]) => {
      const length = 8 * order * predictors;
      return fc
        .int16Array({ minLength: length, maxLength: length })
        .map((coefficients) => ({ order, predictors, coefficients }));
    }),
  loop: fc.option(
    fc.record({
      start: point,
      end: point,
      count: fc.constantFrom(0, 2, LOOP_FOREVER),
      state: fc.int16Array({ minLength: 16, maxLength: 16 }),
    }),
    { nil: undefined },
  ),
});
const plain = ({ frames, book, loop }) => JSON.stringify([[...frames], book, loop]);
const rebuild = (bytes, sample) => build(bytes, {}, sample.frameSize === 5 ? 'a.half.wav' : 'a.wav');

test('any compressed sample builds back, quietly, to its frames, codebook and loop', async () => {
  const property = fc.asyncProperty(anySample, async (sample) => {
    const rebuilt = await rebuild(toEditableWav(sample), sample);
    expect(rebuilt.codes).toEqual([]);
    expect(plain(rebuilt.sample)).toBe(plain(sample));
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
});

test('what the encoder made needs no chunk of ours, and sounds like its decoding', async () => {
  const { sample } = await build(wav(tone(4000, 100), { start: 1000, end: 3000 }));
  const { recording } = await read(toEditableWav(sample));
  expect(recording).toMatchObject({
    exactChunk: undefined,
    book: sample.book,
    loops: [{ start: 1000, end: 3000 }],
  });
  expect(largestError(recording.channels[0], decode(sample))).toBeLessThan(200);
});

describe('stored frames', () => {
  const DATA_OFFSET = 56;
  let sample, bytes;
  beforeEach(async () => {
    sample = (await build(wav(tone(1600, 100)))).sample;
    // The encoder never picks the largest scale for a frame of zeros.
    sample.frames.set([0xc0, 0, 0, 0, 0, 0, 0, 0, 0], 90);
    bytes = Buffer.from(toEditableWav(sample));
  });

  test('survive a change of rate in the header', async () => {
    bytes.writeUInt32LE(16000, 24);
    expect((await build(bytes)).sample).toMatchObject({ rate: 16000, frames: sample.frames });
  });

  test('are dropped once one sample is edited', async () => {
    bytes[DATA_OFFSET + 2000] ^= 1;
    const edited = await build(bytes);
    expect(edited.codes).toEqual(['note sample-edited']);
    expect(edited.sample.frames[90]).not.toBe(0xc0);
  });

  test('are dropped for the other frame size', async () => {
    expect((await build(bytes, {}, 'a.half.wav')).codes).toEqual(['note sample-edited']);
  });

  test('of another version are refused, never misread', async () => {
    bytes[bytes.lastIndexOf('zzex') + 8] = 2;
    expect((await build(bytes)).log.items).toMatchObject([
      { severity: 'error', message: expect.stringContaining('version 2') },
    ]);
  });
});
