import { decode } from '../../../audio/samples/codec/decode';
import { randomBook, squaredError, voice } from '../../../audio/samples/codec/testing/signals';
import { readCompressed } from '../../../audio/samples/compressed';
import { big, comm, iff, little, ssnd, tone, wav } from '../../../audio/samples/testing/files';
import { Log } from '../../../support/diagnostics';
import { aiff } from '../testing/project';
import { buildSample } from './build';

const PCM = tone(1600, 50);
const [FORWARD, PING_PONG] = [1, 2];

async function build(bytes, settings = {}) {
  const log = new Log();
  const aifc = await buildSample({ path: 'a.aiff', bytes }, settings, log);
  const codes = log.items.map(({ severity, code }) => `${severity} ${code}`);
  return { aifc, ...(aifc && readCompressed({ path: 'a.aifc', bytes: aifc })), codes };
}

const plain = (pcm = PCM, ...chunks) =>
  iff('AIFF', comm({ length: pcm.length }), ...chunks, ssnd(big().s16Array(pcm).finish()));

/** Markers are numbered from 1. Each loop is its mode and two markers. */
function looped(markers, sustain = [FORWARD, 1, 2], release = [0, 0, 0]) {
  const marks = big().u16(markers.length);
  markers.forEach((position, i) =>
    marks
      .u16(i + 1)
      .u32(position)
      .u16(0),
  );
  return plain(
    PCM,
    ['MARK', marks],
    [
      'INST',
      big()
        .fill(8)
        .s16Array([...sustain, ...release]),
    ],
  );
}

test("the container is the SDK's, with the size of its input and a book of two predictors", async () => {
  const source = plain();
  const { aifc, book } = await build(source);
  expect(Buffer.from(aifc).toString('latin1')).toMatch(
    /^FORM.{4}AIFCCOMM.*VAPC.VADPCM ~4-1INST.{4}\0{20}APPL.*SSND/s,
  );
  expect([aifc.subarray(4, 8), book.predictors]).toEqual([source.subarray(4, 8), 2]);
});

test('a last, partial frame is filled with silence', async () => {
  const padded = new Int16Array(48);
  padded.set(PCM.subarray(0, 37));
  const book = randomBook(2, 2, 1000);
  const [short, whole] = await Promise.all(
    [padded.subarray(0, 37), padded].map((pcm) => build(aiff(0, { channels: [pcm], book }))),
  );
  expect(short.frames).toEqual(whole.frames);
});

test.each([
  ['a loop past the end', looped([400, 5000]), 'warning loop-past-end', { start: 400, end: 1600 }],
  ['a ping-pong loop', looped([100, 1000], [PING_PONG, 1, 2]), 'warning loop-direction', undefined],
  ['a missing marker', looped([100]), 'warning loop-ignored', undefined],
  [
    'two loops',
    looped([100, 1000, 1500], undefined, [FORWARD, 2, 3]),
    'warning loop-several',
    { start: 100, end: 1000 },
  ],
  ['a loop in the last frame', looped([1585, 1595]), 'warning loop-clicks', { start: 1585, end: 2385 }],
  ['a file that is cut short', plain().subarray(0, 2000), 'warning recording-truncated', undefined],
])('%s builds, with a message', async (_, source, message, expected) => {
  const { aifc, codes, loop } = await build(source);
  expect([aifc.length > 0, codes, loop && { start: loop.start, end: loop.end }]).toEqual([
    true,
    [message],
    expected,
  ]);
});

test('an empty loop is an error', async () => {
  expect(await build(looped([400, 400]))).toEqual({ codes: ['error loop-empty'] });
});

test.each([
  ['a data offset', iff('AIFF', comm({ length: 1600 }), ['SSND', big().u32(6).fill(10).s16Array(PCM)])],
  ['two channels', aiff(0, { channels: [PCM, PCM] })],
  [
    '24 bits',
    iff('AIFF', comm({ length: 1600, bits: 24 }), ssnd([...PCM].flatMap((value) => [value >> 8, value, 0]))),
  ],
  [
    'little-endian samples',
    iff('AIFC', comm({ length: 1600, type: 'sowt' }), ssnd(little().s16Array(PCM).finish())),
  ],
  ['the WAV format', wav(PCM)],
])('a recording with %s gives the frames of a plain AIFF', async (_, source) => {
  expect((await build(source)).frames).toEqual((await build(plain())).frames);
});

test('silence has a book of zeros', async () => {
  const { book, codes } = await build(plain(new Int16Array(320)));
  expect([book.coefficients.some(Boolean), codes]).toEqual([false, []]);
});

test('a built sample passes through', async () => {
  const first = await build(looped([100, 1000]));
  expect(await build(first.aifc)).toMatchObject({ frames: first.frames, loop: first.loop, book: first.book });
});

test('a root note and a fine tuning from a rule go into the rate', async () => {
  expect((await build(plain(), { rootNote: 'C3' })).rate).toBe(64000);
  expect((await build(plain(), { fineTune: 50 })).rate).toBeCloseTo(32000 * 2 ** (1 / 24));
});

test('the best encoder is less noisy, in the same room', async () => {
  const pcm = voice(2000);
  const [original, best] = await Promise.all(
    [{}, { encoder: 'best' }].map((settings) => build(plain(pcm), settings)),
  );
  expect(best.aifc.length).toBe(original.aifc.length);
  expect(squaredError(pcm, decode(best))).toBeLessThan(squaredError(pcm, decode(original)));
});

test('a book that the console cannot load is warned of', async () => {
  expect((await build(aiff(160, { book: randomBook(2, 9, 1000) }))).codes).toEqual([
    'warning codebook-unplayable',
  ]);
});
