import { Log } from '../../support/diagnostics';
import { MAX_CHUNKS, MAX_FILE_BYTES } from './limits';
import { readRecording } from './recording';
import {
  big,
  comm,
  data,
  fixture,
  fmt,
  iff,
  largestError,
  little,
  read,
  riff,
  smpl,
  ssnd,
  STEREO_TONE,
  tone,
} from './testing/files';

const patch = (bytes, at, value) => (
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(at, value, true),
  bytes
);
const text = (string) => Uint8Array.from(Buffer.from(string, 'latin1'));

describe('WAV', () => {
  test.each([
    ['8 bits', { bits: 8 }, [0, 128, 255], [-32768, 0, 32512]],
    ['12 bits', { bits: 12 }, [0x10, 0x80], [-32752]],
    ['24 bits', { bits: 24 }, [0x80, 0x01, 0x00, 0, 0, 0x80], [1.5, -32768]],
    ['24 bits in four bytes', { bits: 24, block: 4 }, [0, 0x80, 1, 0], [1.5]],
    ['32 bits', { bits: 32 }, [0, 0, 0xff, 0xff], [-1]],
    ['float', { tag: 3, bits: 32 }, little().f32(0.5).f32(NaN).f32(-Infinity), [16384, 0, -32768]],
    ['double', { tag: 3, bits: 64 }, [0, 0, 0, 0, 0, 0, 0xd0, 0xbf], [-8192]],
    ['A-law', { tag: 6, bits: 8 }, [0xd5, 0x55, 0xaa, 0x2a], [8, -8, 32256, -32256]],
    ['mu-law', { tag: 7, bits: 8 }, [0xff, 0xfe, 0x80, 0x00], [0, 8, 32124, -32124]],
  ])('reads %s', async (_, format, bytes, samples) => {
    expect(await read(riff(fmt(format), ['data', bytes]))).toMatchObject({ channels: [samples], codes: [] });
  });

  test('reads the extensible format, and keeps channels apart', async () => {
    const format = fmt({ tag: 0xfffe, channels: 2 });
    format[1].u16(22).u16(16).u32(3).u32(1).fill(12);
    expect((await read(riff(format, data([1, 2, 3, 4])))).channels).toEqual([
      [1, 3],
      [2, 4],
    ]);
  });

  test('takes chunks in any order, with or without their padding', async () => {
    const padded = riff(data([5, 6]), ['LIST', [1, 2, 3]], fmt());
    const unpadded = padded.filter((_, index) => index !== 35);
    for (const bytes of [padded, unpadded])
      expect(await read(bytes)).toMatchObject({ channels: [[5, 6]], codes: [] });
  });

  test.each([0, 0x7ffff000, 0xffffffff])(
    'reads to the end when a stream states a size of %i',
    async (size) => {
      const bytes = patch(patch(riff(fmt(), data(tone(50, 7))), 40, size), 4, size);
      expect(await read(bytes)).toMatchObject({ channels: [[...tone(50, 7)]], codes: [] });
    },
  );

  test('takes the size of an RF64 from its own chunk', async () => {
    const bytes = riff(['ds64', little().fill(8).u32(4).fill(16)], fmt(), data([7, 8]), smpl([], 72));
    patch(bytes, 76, 0xffffffff).set(text('RF64'));
    expect(await read(bytes)).toMatchObject({ channels: [[7, 8]], recording: { baseNote: 72 }, codes: [] });
  });

  test('reads RIFX, whose numbers are big-endian', async () => {
    const format = big()
      .ascii('RIFX')
      .u32(38)
      .ascii('WAVEfmt ')
      .u32(16)
      .u16(1)
      .u16(1)
      .u32(8000)
      .u32(16000)
      .u16(2)
      .u16(16);
    const bytes = format.ascii('data').u32(2).u16(0x1234).finish();
    expect(await read(bytes)).toMatchObject({ channels: [[0x1234]], recording: { rate: 8000 } });
  });

  test('ignores a stale length in "fact"', async () => {
    expect((await read(riff(fmt(), ['fact', little().u32(1)], data([1, 2, 3])))).channels).toEqual([
      [1, 2, 3],
    ]);
  });

  test('does not copy mono 16-bit samples, unless they lie at an odd address', async () => {
    const bytes = riff(fmt(), data([1, -2]));
    expect((await read(bytes)).recording.channels[0].buffer).toBe(bytes.buffer);
    expect((await read(Buffer.concat([text('x'), bytes]).subarray(1))).channels).toEqual([[1, -2]]);
  });

  test.each([
    [60, 0.5, 60, 50],
    [60, 0.495, 60, 49],
    [60, 0.51, 59, -49],
    [60, 0.75, 59, -25],
    [60, 0.999, 59, 0],
    [127, 0.75, 126, -25],
    [0, 0.75, 127, -25],
  ])('reads note %i and %d of a semitone as %i and %i cents', async (note, fraction, baseNote, fineTune) => {
    const { recording } = await read(riff(fmt(), data([1]), smpl([], note, fraction)));
    expect(recording).toMatchObject({ baseNote, fineTune });
  });

  test('prefers the pitch in "inst", and names none when the file has none', async () => {
    const instrument = ['inst', [50, -10, 0, 0, 127, 0, 127]];
    expect((await read(riff(fmt(), data([1]), instrument, smpl([], 70)))).recording).toMatchObject({
      baseNote: 50,
      fineTune: -10,
    });
    expect((await read(riff(fmt(), data([1])))).recording.baseNote).toBeUndefined();
  });
});

describe('AIFF', () => {
  test.each([
    ['', 16, [0x12, 0x34], 0x1234],
    ['', 5, [0xf8], -2048],
    ['sowt', 16, [0x34, 0x12], 0x1234],
    ['raw ', 8, [0x81], 256],
    ['in24', 16, [0, 1, 0x80], 1.5],
    ['42ni', 24, [0x80, 1, 0], 1.5],
    ['23ni', 32, [0, 0x80, 1, 0], 1.5],
    ['FL32', 32, [0xbf, 0, 0, 0], -16384],
    ['ulaw', 16, [0x80], 32124],
  ])('reads type "%s" of %i bits', async (type, bits, bytes, sample) => {
    const file = iff(type ? 'AIFC' : 'AIFF', ssnd(bytes), comm({ length: 1, bits, type }));
    expect(await read(file)).toMatchObject({ channels: [[sample]], recording: { rate: 32000 }, codes: [] });
  });

  const looped = (endMarker) =>
    iff(
      'AIFF',
      comm({ length: 8, bits: 8 }),
      ['INST', big().u8(64).u8(-7).fill(6).s16Array([1, 3, endMarker, 0, 0, 0])],
      ['MARK', big().u16(2).u16(3).u32(2).u8(2).ascii('in\0').u16(9).u32(7).u8(3).ascii('out')],
      ssnd(Array(8).fill(0)),
    );

  test('finds a loop through its markers', async () => {
    expect((await read(looped(9))).recording).toMatchObject({
      baseNote: 64,
      fineTune: -7,
      loops: [{ start: 2, end: 7 }],
    });
  });

  test('warns of a marker that is missing', async () => {
    expect(await read(looped(4))).toMatchObject({
      recording: { loops: [] },
      codes: ['warning loop-ignored'],
    });
  });
});

describe('FLAC, Ogg Vorbis and MP3', () => {
  const loops = [expect.objectContaining({ start: 2205, end: 6615 })];

  test.each([
    ['tone.flac', 0.6, loops],
    ['tone.ogg', 1500, loops],
    ['tone.mp3', 1500, []],
  ])('reads %s at its exact length and in step', async (name, tolerance, expectedLoops) => {
    const { recording, channels, codes } = await read(fixture(name));
    expect({ codes, rate: recording.rate, loops: recording.loops }).toEqual({
      codes: [],
      rate: 22050,
      loops: expectedLoops,
    });
    expect(channels.map((channel) => channel.length)).toEqual([8820, 8820]);
    channels.forEach((channel, i) =>
      expect(largestError(channel, STEREO_TONE[i], 500, 8300)).toBeLessThan(tolerance),
    );
  });

  test('reads a FLAC file between the tags of an MP3 tagger', async () => {
    const tagged = little()
      .ascii('ID3')
      .fill(6)
      .u8(5)
      .fill(5)
      .bytes(fixture('tone.flac'))
      .ascii('TAG')
      .fill(125);
    const { channels, codes } = await read(tagged.finish());
    expect([channels[0].length, codes]).toEqual([8820, []]);
  });

  test('warns of a FLAC file that is cut short, and of a gap in an MP3', async () => {
    expect((await read(fixture('tone.flac').subarray(0, -2000))).codes).toEqual([
      'warning recording-truncated',
    ]);
    expect((await read(fixture('tone.mp3').fill(0, 1500, 1900))).codes).toEqual([
      'warning recording-truncated',
    ]);
  });
});

const oggPage = (packet) => little().ascii('OggS').fill(22).u8(1).u8(packet.length).ascii(packet).finish();

test.each([
  ['recording-empty', /file is empty/, new Uint8Array()],
  ['recording-empty', /no sound/, riff(fmt(), data([]))],
  ['recording-empty', /"SSND"/, iff('AIFF', comm({ length: 0 }))],
  ['recording-invalid', /not a WAV/, text('some text')],
  ['recording-invalid', /git lfs pull/, text('version https://git-lfs.github.com/spec/v1')],
  ['recording-invalid', /no "fmt "/, riff(data([1]))],
  ['recording-invalid', /0 channels/, riff(fmt({ channels: 0 }), data([1]))],
  ['recording-invalid', /rate is 0/, riff(fmt({ rate: 0 }), data([1]))],
  ['recording-unsupported', /IMA ADPCM/, riff(fmt({ tag: 0x11, bits: 4 }), data([1]))],
  ['recording-unsupported', /"ima4"/, iff('AIFC', comm({ length: 1, type: 'ima4' }), ssnd([0, 0]))],
  ['recording-invalid', /first page/, oggPage('OpusHead').subarray(0, -1)],
  ['recording-unsupported', /Opus/, oggPage('OpusHead')],
  ['recording-too-large', /chunks/, riff(...Array(MAX_CHUNKS + 1).fill(['junk', []]))],
  ['recording-too-large', /samples/, patch(fixture('tone.flac'), 22, 0x7f7f7f7f)],
  ['codebook-invalid', /order is 9/, riff(fmt(), data([1]), ['zzbk', little().fill(14).u16(9).u16(1)])],
  ['root-note-invalid', /1000/, riff(fmt(), data([1]), smpl([], 1000))],
  ['recording-truncated', /2 of the 4 bytes/, riff(fmt(), data([1, 2])).subarray(0, -2)],
])('reports %s: %s', async (code, cause, bytes) => {
  const { items } = (await read(bytes)).log;
  expect(items).toMatchObject([{ code, place: { file: 'a.wav' } }]);
  expect(`${items[0].message} ${items[0].hint}`).toMatch(cause);
});

test('refuses a huge file by its size alone', async () => {
  const log = new Log();
  await readRecording({ path: 'a.wav', bytes: { length: MAX_FILE_BYTES + 1 } }, log);
  expect(log.items).toMatchObject([{ code: 'recording-too-large' }]);
});
