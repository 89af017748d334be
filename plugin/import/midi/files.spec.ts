import fc from 'fast-check';
import { testFont } from '../../games/zelda/sequences/flow/testing/project';
import {
  bend,
  control,
  hearFile,
  marker,
  midiFile,
  note,
  outline,
  program,
  tempo,
  tryImport,
} from './testing/songs';

const tune = midiFile([[note(0, 48, 60)]]);
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const NOTE = [0, 0x90, 60, 100, 48, 60, 0];
const withTrack = (...track) => bytesOf(tune.subarray(0, 21), [track.length], track);

describe('files that import', () => {
  it.each([
    ['RIFF around it', bytesOf('RIFF\0\0\0\0RMIDdata\0\0\0\0', tune)],
    ['a foreign chunk', bytesOf(tune.subarray(0, 14), 'XFIH\0\0\0\x02ab', tune.subarray(14))],
    ['bytes after the end', bytesOf(tune, 'junk')],
    ['running status, a velocity of 0 and no end of track', withTrack(0, 0x90, 60, 100, 48, 60, 0)],
    ['an empty sequence number', withTrack(0, 0xff, 0, 0, ...NOTE)],
    [
      'a long key signature and end of track',
      withTrack(0, 0xff, 0x59, 3, 0, 0, 0, ...NOTE, 0, 0xff, 0x2f, 1, 0),
    ],
  ])('%s', (_, bytes) => expect(outline(hearFile(bytes))).toBe('0:60/48'));

  it('reads a tempo that has a byte too many', () => {
    expect(hearFile(withTrack(0, 0xff, 0x51, 4, 0x0f, 0x42, 0x40, 9, ...NOTE)).tempos).toEqual([
      { tick: 0, bpm: 60 },
    ]);
  });

  it('takes an amount above 127 as the highest, leaves out what has no meaning, and says so', () => {
    const song = hearFile(
      withTrack(0, 0xb0, 7, 128, 0, 0xc0, 200, 0, 0xff, 0x51, 3, 0, 0, 0, 0, 0x90, 60, 255, 48, 60, 0),
    );
    expect(song).toMatchObject({ notes: [{ vol: 127, velocity: 127, instr: 0 }], tempos: [{ bpm: 120 }] });
    expect(song.messages).toEqual([
      "midi-approximated: track 1 has 2 values out of MIDI's range, taken as the highest",
      "midi-approximated: track 1 has 2 events out of MIDI's range, left out",
    ]);
  });

  it('assembles for both games', () => {
    expect(hearFile(tune, { game: 'mm' }).data).toEqual(hearFile(tune).data);
  });

  it("keeps a file's name inside its comment", () => {
    const { text } = hearFile(tune, { path: 'in/Été *\n.byte 1 ??\\' });
    expect(text.split('\n')[0]).toBe('// Imported from Été .byte 1. A beat is 48 ticks.');
  });

  it('warns of a song that most scenes cannot hold', () => {
    let seed = 1;
    const random = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
    const noise = (count) =>
      midiFile([
        Array.from({ length: count }, (_, i) =>
          note(i * 12, 12, 30 + random(50), { velocity: 1 + random(127) }),
        ),
      ]);
    expect(tryImport(noise(4500)).messages).toEqual([]);
    expect(tryImport(noise(5000)).messages).toEqual([
      expect.stringMatching(/^midi-too-big: the sequence takes 0x3A.0 bytes and most scenes hold 0x3800/),
    ]);
    expect(tryImport(noise(22_000)).messages).toEqual([
      expect.stringMatching(/^midi-unsupported: .* can address 0x10000/),
    ]);
  });
});

describe('errors', () => {
  it.each([
    [new Uint8Array(0), 'midi-invalid: this is not a MIDI file: it is empty', undefined],
    [
      bytesOf('hello, world'),
      'midi-invalid: this is not a MIDI file: it does not start with "MThd"',
      undefined,
    ],
    [tune.subarray(0, 10), 'binary-truncated: 6 bytes are needed here', 8],
    [tune.subarray(0, 14), 'midi-invalid: the file is cut off: it announces 1 track, and holds 0', 14],
    [tune.subarray(0, 25), 'midi-invalid: track 1 is cut off: it announces 12 bytes, and 3 follow', 14],
    [
      withTrack(0, 0x90, 60),
      'midi-invalid: track 1 is damaged: its event 1 is incomplete or out of range',
      14,
    ],
    [withTrack(0, 0xf4), 'midi-invalid: track 1 cannot be read: Unrecognised MIDI event type byte: 244', 14],
    [
      withTrack(0, 0xff, 1, 0x8f, 0xff, 0xff, 0xff, 0x78),
      'track 1 cannot be read: an event is longer than the track',
      14,
    ],
    [
      bytesOf(tune.subarray(0, 12), [0, 0], tune.subarray(14)),
      'midi-invalid: the resolution is 0 ticks a beat',
      12,
    ],
    [midiFile([[], []], { format: 2 }), 'midi-unsupported: MIDI format 2 cannot be imported', 8],
    [bytesOf(tune, new Uint8Array(4 << 20)), 'the limit for MIDI is 4194304', undefined],
    [midiFile([[tempo(0, 90)]]), 'midi-unsupported: the file has no notes', undefined],
    [midiFile([[note(0x0fffffff, 1, 60)]]), 'ticks long, and the limit is 1048576', undefined],
    [midiFile([[note(0, 1, 1)]]), 'midi-unsupported: none of the notes can be played', undefined],
    [
      midiFile([[note(0, 9, 60), marker(400, '['), marker(9, ']')]]),
      'the loop starts in bar 3, which is not before its end in bar 1',
      undefined,
    ],
  ])('%#', (bytes, message, offset) => {
    const { song, log, messages } = tryImport(bytes);
    expect(song).toBeUndefined();
    expect(messages.at(-1)).toContain(message);
    expect(log.items.at(-1)).toMatchObject({ severity: 'error', place: { file: 'song.mid' } });
    expect(log.items.at(-1).place.offset).toBe(offset);
  });

  it('refuses more events than the limit', () => {
    const track = Buffer.alloc(4 * 100_001, Buffer.of(0, 0x90, 60, 100));
    const bytes = bytesOf(tune.subarray(0, 22), track);
    bytes.writeUInt32BE(track.length, 18);
    expect(tryImport(bytes).messages).toEqual([
      expect.stringContaining('has 100001 notes and changes, and the limit'),
    ]);
  });

  it('refuses a choice that is malformed, or that the font lacks', () => {
    const font = testFont('Band', 1, { instruments: { 0: 'PIANO' } });
    const errorOf = (programs) => tryImport(tune, { font, programs }).log.items[0];
    expect(errorOf(['128=PIANO'])).toMatchObject({
      code: 'midi-option',
      message: expect.stringContaining('0=PIANO'),
    });
    expect(errorOf(['0=PAINO'])).toMatchObject({ code: 'midi-option', hint: 'did you mean "PIANO"?' });
  });
});

it('imports a damaged file or refuses it, and what it imports assembles', () => {
  const meter = { time: 0, type: 'timeSignature', numerator: 6, denominator: 8 };
  const notes = [0, 9].map((channel) => [36, 40, 90].map((key, i) => note(i * 30, 200, key, { channel })));
  const seed = midiFile([
    [meter, tempo(9, 100), marker(20, 'loop')],
    [notes, program(0, 3), control(5, 64, 127), bend(7, 99)],
  ]);
  const edits = fc.array(fc.tuple(fc.nat(seed.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  let imported = 0;
  const property = fc.property(edits, (changes) => {
    const bytes = seed.slice();
    for (const [at, value] of changes) bytes[at] = value;
    const { song, log } = tryImport(bytes);
    expect(log.failed).toBe(!song);
    if (song) imported += hearFile(bytes, { ticks: 1000 }).size > 0 ? 1 : 0;
  });
  fc.assert(property, { seed: 7, numRuns: 600 });
  expect(imported).toBeGreaterThan(50);
});
