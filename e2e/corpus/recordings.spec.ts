import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Log } from '../../plugin/support/diagnostics';
import { decode } from '../../plugin/audio/samples/codec/decode';
import { readCompressed } from '../../plugin/audio/samples/compressed';
import { convertSample } from '../../plugin/audio/samples/convert';
import { toEditableWav } from '../../plugin/audio/samples/editable';
import { outputName } from '../../plugin/audio/samples/names';
import { build, largestError, read } from '../../plugin/audio/samples/testing/files';
import { describeShared, describeWithTools, sharedPath } from '../support/shared';

const load = (...parts) => readFileSync(sharedPath(...parts));
const recordingsIn = (...parts) =>
  existsSync(sharedPath(...parts))
    ? readdirSync(sharedPath(...parts), { recursive: true }).filter(outputName)
    : ['none'];

const to16Bits = (value) => Math.max(-32768, Math.min(32767, Math.round(value)));

/** Converts to a 16-bit AIFF, which holds any rate, and checks that the file builds too. */
async function convert(bytes) {
  const log = new Log();
  const aiff = await convertSample({ path: 'in', bytes }, { container: 'aiff', codec: 'pcm16' }, log);
  expect(log.items.filter((item) => item.severity === 'error')).toEqual([]);
  const converted = await read(aiff);
  expect((await build(bytes)).sample.rate).toBe(converted.recording.rate);
  return converted;
}

describeShared('public AIFF files', () => {
  const refused = {
    'aiff-chunk-ssnd-missing.aiff': /no sound/,
    'aiff-chunk-ssnd-samples-zero.aiff': /no sound/,
    'audacity-ima-adpcm.aifc': /ima4/,
    'compressed-gsm.aifc': /GSM/,
    'compressed-ima4-ch2.aifc': /ima4/,
  };

  test.each(Object.entries(refused))('%s gets an error that names the cause', async (name, cause) => {
    const { log } = await build(load('samples/aiff', name));
    expect(log.items).toMatchObject([{ severity: 'error', message: expect.stringMatching(cause) }]);
  });

  test.each(recordingsIn('samples/aiff').filter((name) => !refused[name]))(
    '%s reads as its .json says',
    async (name) => {
      const facts = JSON.parse(load('samples/aiff', name.replace(/\.\w+$/, '.json')).toString());
      const { recording, channels } = await convert(load('samples/aiff', name));
      const scale = (value) => {
        if (facts.codec === 'pcm_bef')
          return { nan: 0, inf: 1, '-inf': -1 }[value] * 32768 || Number(value) * 32768 || 0;
        if (facts.codec === 'pcm_beu') return (value - 128) * 256;
        return value * 2 ** (16 - 8 * Math.ceil(facts.sampleSize / 8));
      };
      // The .json rounds floats to six places.
      const tolerance = facts.codec === 'pcm_bef' ? 1 : 0;
      expect(recording.rate).toBeCloseTo(facts.sampleRate, 5);
      expect(channels.map((channel) => channel.length)).toEqual(
        Array(facts.channels).fill(facts.samplesPerChannel),
      );
      channels.forEach((channel, index) => {
        const [first, last] = [facts.startSamples[index], facts.endSamples[index]];
        const actual = [...channel.slice(0, first.length), ...channel.slice(-last.length)];
        const expected = [...first, ...last].map((value) => to16Bits(scale(value)));
        expect(largestError(actual, expected)).toBeLessThanOrEqual(facts.sampleSize > 24 ? 1 : tolerance);
      });
    },
  );
});

describeShared('public WAV files', () => {
  describeWithTools('ffmpeg')('beside ffmpeg', () => {
    test.each(recordingsIn('samples/wav'))('%s reads as ffmpeg reads it', async (name) => {
      const { channels } = await convert(load('samples/wav', name));
      const raw = execFileSync('ffmpeg', [
        '-v',
        'fatal',
        '-i',
        sharedPath('samples/wav', name),
        '-f',
        'f32le',
        '-',
      ]);
      const expected = new Float32Array(Uint8Array.from(raw).buffer).map((value) => to16Bits(value * 32768));
      const actual = channels[0].flatMap((_, i) => channels.map((channel) => channel[i]));
      expect(actual).toHaveLength(expected.length);
      expect(largestError(actual, expected)).toBe(0);
    });
  });

  test.each(recordingsIn('samples/wav-invalid'))('%s builds or gets an error', async (name) => {
    const { aifc, log } = await build(load('samples/wav-invalid', name));
    expect(aifc === undefined).toBe(log.failed);
  });
});

describeShared("the original's faults", () => {
  const fault = (name, settings?) => build(load('samples/faults', name), settings, name);
  const source = async (name) => (await read(load('samples/faults', name))).channels[0];

  test('a short loop repeats cleanly', async () => {
    const [{ sample, codes }, tone] = [await fault('short-loop.wav'), await source('short-loop.wav')];
    const repeated = Array.from({ length: 800 }, (_, i) => tone[333 + (i % 100)]);
    expect({ codes, ...sample.loop }).toMatchObject({ codes: [], start: 333, end: 1133 });
    expect(largestError(decode(sample).subarray(333), repeated)).toBeLessThan(200);
  });

  test('an empty loop is an error that names it', async () => {
    expect((await fault('empty-loop.wav')).log.items).toMatchObject([
      { severity: 'error', message: 'the loop from sample 500 to 500 is empty' },
    ]);
  });

  test('a fraction of 75 cents is read as the original reads it', async () => {
    expect((await fault('sharp-75-cents.wav')).sample).toMatchObject({ baseNote: 59, fineTune: -25 });
  });

  test('the start of a partial last frame is zeroed by original, and kept by best', async () => {
    const tone = await source('partial-last-frame.wav');
    const error = async (encoder) =>
      largestError(decode((await fault('partial-last-frame.wav', { encoder })).sample), tone, 992);
    expect(await error('best')).toBeLessThan((await error('original')) / 4);
  });

  test('the stubborn sample builds back to the same frames', async () => {
    const { frames, book, loop } = readCompressed({
      path: 'a',
      bytes: load('samples/faults/stubborn.half.aifc'),
    });
    const wav = toEditableWav({ frames, book, loop, frameSize: 5, rate: 32000 });
    expect((await build(wav, {}, 'a.half.wav')).sample).toMatchObject({
      frames: Uint8Array.from(frames),
      book,
      loop,
    });
  });
});

describeShared('the corpus', () => {
  test.each([
    ['oot', 'expected', 454],
    ['mm', 'expected', 677],
    ['hack', 'expected-oot', 20],
  ])("%s builds quietly to the original's files, and again once extracted", async (game, expected, count) => {
    const manifest = JSON.parse(load('corpus', game, expected, 'manifest.json').toString());
    const paths = recordingsIn('corpus', game, 'workspace');
    expect(paths).toHaveLength(count);
    for (const path of paths) {
      const { aifc, sample, codes } = await build(load('corpus', game, 'workspace', path), {}, path);
      const hash = manifest[outputName(path.replace(/.*assets\/audio\//, ''))];
      expect([path, codes, createHash('sha256').update(aifc).digest('hex').slice(0, hash.length)]).toEqual([
        path,
        // These have a pitch fraction in their "smpl" chunks.
        /\/voice[0369]\./.test(path) ? ['warning pitch-ambiguous'] : [],
        hash,
      ]);
      const again = await build(toEditableWav(sample), {}, path);
      expect([
        path,
        again.codes,
        Buffer.compare(again.sample.frames, sample.frames),
        again.sample.loop,
      ]).toEqual([path, [], 0, sample.loop]);
    }
  });
});

describeShared('recordings that once went wrong without a word', () => {
  test.each([
    ['square_A4.wav', 'warning loop-ambiguous'],
    ['c4-plus-30.wav', 'warning pitch-ambiguous'],
    ['one-bit.ogg', 'warning recording-damaged'],
  ])('%s gives %s', async (name, code) =>
    expect((await build(load('faults/sound', name))).codes).toContain(code),
  );

  test('timed tags loop from 4 s to 16 s', async () => {
    const { recording } = await read(load('faults/sound', 'timed-tags.ogg'));
    expect(recording.loops).toMatchObject([{ start: 32000, end: 128000 }]);
  });
});
