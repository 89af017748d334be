import fc from 'fast-check';
import { Log } from '../../../support/diagnostics';
import { wholeOf } from '../channels';
import { openLongRecording } from '../recording';
import { big, data, fixture, fmt, largestError, little, read, tone } from '../testing/files';
import { oggChecksum } from './checksums';
import { Collector } from './collector';
import { readId3 } from './id3';
import { taggedLoops } from './loop-tags';

const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
const pagesOf = (bytes) =>
  latin1(bytes)
    .split(/(?=OggS)/)
    .map((page) => Buffer.from(page, 'latin1'));

/** A fixture whose two loop tags are replaced by others of the same length. */
function retagged(name) {
  const tags = ['LOOPSTART=0.1s', name.endsWith('flac') ? 'LOOPEND=0:00.30' : 'LOOPEND=0.30'];
  const text = latin1(fixture(name)).replace(/LOOP\w+=\d{4}/g, () => tags.shift());
  const bytes = Buffer.from(text, 'latin1');
  if (name.endsWith('flac')) return bytes;
  return Buffer.concat(pagesOf(bytes).map((page) => (page.writeUInt32LE(oggChecksum(page), 22), page)));
}

function id3(version, encoding, tags) {
  const frames = big();
  for (const tag of tags) {
    const text = encoding === 1 ? `\ufeff${tag.replace('=', '\0\ufeff')}` : tag.replace('=', '\0');
    const body = Buffer.from(text, encoding === 1 ? 'utf16le' : 'utf8');
    if (version === 2) frames.ascii('TXX').u16(0);
    else frames.ascii('TXXX').fill(3);
    frames.u8(body.length + 1).fill(version === 2 ? 0 : 2);
    frames.u8(encoding).bytes(body);
  }
  const { length } = frames;
  const header = [version, 0, 0, 0, 0, length >> 7, length & 127];
  return big().ascii('ID3').bytes(header).bytes(frames.finish()).finish();
}

function wave64(...chunks) {
  const out = little().ascii('riff').fill(20).ascii('wave').fill(12);
  for (const [id, body] of chunks) {
    out.ascii(id).fill(12);
    out.u32(24 + body.length).u32(0);
    out.bytes(body.finish()).align(8);
  }
  return out.finish();
}

describe('loop tags', () => {
  const looped = { codes: [], recording: { loops: [{ start: 2205, end: 6615 }] } };

  test.each(['tone.flac', 'tone.ogg'])('may be times in %s', async (name) =>
    expect(await read(retagged(name))).toMatchObject(looped),
  );

  test.each([
    [2, 0],
    [3, 1],
    [4, 3],
  ])('are read from ID3v2.%i in encoding %i', async (version, encoding) => {
    const tag = id3(version, encoding, ['MOOD=calm', 'LOOP_START=0:00.100', 'looplength=4410']);
    expect(await read(Buffer.concat([tag, fixture('tone.mp3')]))).toMatchObject(looped);
  });

  test.each([
    ['LOOP_START=0:04.000 LOOP_END=0:16.000', [4000, 16000], 0],
    ['LOOPSTART=4.000 LOOPLENGTH=12s', [4000, 16000], 0],
    ['LOOPSTART=4 LOOPEND=0', [4, 20000], 0],
    ['LOOPEND=0:20.001', [0, 20000], 0],
    ['LOOPSTART=bar5 LOOPEND=900', undefined, 1],
    ['LOOPPOINTS=4-16', undefined, 1],
    ['LOOPSTART=10 LOOPEND=-1', [10, 20000], 1],
    ['LOOPSTART=10 LOOPLENGTH=20 LOOPEND=90', [10, 30], 1],
    ['LOOPSTART=10 LOOP_START=20', [20, 20000], 1],
    ['TITLE=Loop', undefined, 0],
  ])('%s gives %j and %i warnings', (text, points, warnings) => {
    const log = new Log();
    const tags = text.split(' ').map((tag) => tag.split('='));
    const [loop] = taggedLoops(tags, 1000, 20000, { file: 'a' }, log);
    expect(loop && [loop.start, loop.end]).toEqual(points);
    expect(log.items.map(({ code }) => code)).toEqual(Array(warnings).fill('loop-tag-ignored'));
  });
});

describe('damage', () => {
  test.each([
    ['tone.ogg', 100],
    ['tone.flac', 3000],
  ])('one wrong bit in %s, %i bytes from its end, is a warning', async (name, fromEnd) => {
    const bytes = fixture(name);
    bytes[bytes.length - fromEnd] ^= 4;
    expect((await read(bytes)).log.items[0]).toMatchObject({
      code: 'recording-damaged',
      message: expect.stringContaining('checksum fails'),
    });
  });

  test('a gap in the numbers of Ogg pages is a warning', async () => {
    const pages = pagesOf(fixture('tone.ogg'));
    const last = pages.at(-1);
    last[18]++;
    last.writeUInt32LE(oggChecksum(last), 22);
    expect((await read(Buffer.concat(pages))).log.items[0].message).toContain('a page is missing');
  });
});

test('32-bit FLAC is refused by name', async () => {
  const bytes = fixture('tone.flac');
  bytes[20] |= 1;
  expect((await read(bytes)).log.items).toMatchObject([
    { code: 'recording-unsupported', message: expect.stringContaining('32 bits') },
  ]);
});

test('reads Wave64', async () => {
  const bytes = wave64(fmt({ rate: 8000 }), ['junk', little().fill(3)], data([1, -2, 3]));
  expect(await read(bytes)).toMatchObject({ channels: [[1, -2, 3]], recording: { rate: 8000 }, codes: [] });
});

test('damaged Wave64 and ID3 are read or get an error', async () => {
  const seeds = [
    wave64(fmt(), data(tone(20, 7))),
    ...[2, 3, 4].map((v) => id3(v, 1, ['LOOPSTART=1', 'A=b'])),
  ];
  const edits = fc.array(fc.tuple(fc.nat(200), fc.oneof(fc.constantFrom(0, 0xff), fc.nat(255))));
  const property = fc.asyncProperty(fc.constantFrom(...seeds), edits, async (seed, changes) => {
    const bytes = Uint8Array.from(seed);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    expect(readId3(bytes).tags.length).toBeLessThan(bytes.length / 6);
    const { recording, log } = await read(bytes);
    expect(recording === undefined).toBe(log.failed);
  });
  await fc.assert(property, { seed: 11, numRuns: 600 });
});

test('a long recording is the same sound in any part that is asked for', async () => {
  const { channels } = await openLongRecording({ path: 'a', bytes: fixture('tone.flac') }, new Log());
  const whole = (await read(fixture('tone.flac'))).channels[1];
  expect([...channels[1].subarray(8000, 9000)]).toEqual(whole.slice(8000));
});

test('compact sound keeps peaks above full scale, across its blocks', () => {
  const wave = Float32Array.from({ length: 150_000 }, (_, i) => 1.5 * Math.sin(i / 9));
  const sound = new Collector({ file: 'a' }, true);
  for (let at = 0; at < wave.length; at += 50_000)
    sound.add({ channelData: [wave.subarray(at)], samplesDecoded: 50_000, sampleRate: 8000 });
  const expected = wave.map((value) => value * 32768);
  expect(largestError(wholeOf(sound.finish()[0]), expected)).toBeLessThan(1);
});
