import { Log } from '../../support/diagnostics';
import { decode } from './codec/decode';
import { readCompressed } from './compressed';
import { convertSample } from './convert';
import { build, data, fmt, read, riff, smpl, tone, wav } from './testing/files';

const convert = (bytes, conversion, log = new Log()) => convertSample({ path: 'in', bytes }, conversion, log);
const looped = wav(tone(3200, 100), { start: 1000, end: 3000 });

test.each(['wav', 'aiff', 'aifc'])('pcm16 in %s keeps channels, loop and pitch', async (container) => {
  const source = riff(
    fmt({ channels: 2, rate: 11025 }),
    data([1, -2, 3, -4, 5, -6]),
    smpl([{ start: 1, end: 3 }], 60, 0.75),
  );
  expect(await read(await convert(source, { container, codec: 'pcm16' }))).toMatchObject({
    channels: [
      [1, 3, 5],
      [-2, -4, -6],
    ],
    recording: { rate: 11025, baseNote: 59, fineTune: -25, loops: [{ start: 1, end: 3 }] },
    codes: [],
  });
});

test('a written WAV states the same pitch in both of its chunks', async () => {
  const written = await convert(riff(fmt(), data([1]), smpl([], 60, 0.75)), {
    container: 'wav',
    codec: 'pcm16',
  });
  const withoutInst = Buffer.from(Buffer.from(written).toString('latin1').replace('inst', 'junk'), 'latin1');
  expect((await read(withoutInst)).recording).toMatchObject({ baseNote: 59, fineTune: -25 });
});

test('decodes VADPCM', async () => {
  const { aifc, sample } = await build(looped);
  const { recording, channels } = await read(await convert(aifc, { container: 'wav', codec: 'pcm16' }));
  expect(channels).toEqual([[...decode(sample)]]);
  expect(recording).toMatchObject({ book: undefined, loops: [{ start: 1000, end: 3000 }] });
});

test.each(['wav', 'aiff'])('a matching %s encodes back to the same file', async (container) => {
  const { aifc } = await build(looped, { encoder: 'best' });
  const editable = await convert(aifc, { container, codec: 'pcm16', matching: true });
  expect(await convert(editable, { container: 'aifc', codec: 'vadpcm' })).toEqual(aifc);
});

test('changes the frame size of VADPCM', async () => {
  const bytes = await convert((await build(looped)).aifc, { container: 'aifc', codec: 'vadpcm-half' });
  expect(readCompressed({ path: 'out', bytes })).toMatchObject({
    frameSize: 5,
    length: 3200,
    loop: { start: 1000 },
  });
});

test('refuses VADPCM in a WAV', async () => {
  const log = new Log();
  expect(await convert(looped, { container: 'wav', codec: 'vadpcm' }, log)).toBeUndefined();
  expect(log.items).toMatchObject([{ code: 'conversion-invalid' }]);
});

test('readCompressed refuses what is not VADPCM', async () => {
  for (const bytes of [looped, await convert(looped, { container: 'aifc', codec: 'pcm16' })]) {
    const log = new Log();
    log.attempt(() => readCompressed({ path: 'a.aifc', bytes }));
    expect(log.items).toMatchObject([{ code: 'sample-not-compressed' }]);
  }
});
