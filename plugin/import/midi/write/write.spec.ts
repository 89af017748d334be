import { parseMidi } from 'midi-file';
import { transcribe } from '../../../audio/player/transcribe';
import { open } from '../../../games/zelda/driver/testing/studio';
import { Log } from '../../../support/diagnostics';
import { bend, control, hear, hearFile, marker, note, parameter, program, tempo } from '../testing/songs';
import { exportBytes } from '../testing/export';
import { writeMidiFile } from './write';

/** One channel for each triple of a number, the channel's instructions and those of its layers. */
const band = (...parts) => `
.sequence top
  initchan 0xFFFF; vol 127; ${parts.map(([i]) => `ldchan ${i}, channel${i}`).join('; ')}; delay 192; end
${parts
  .map(
    ([i, channel, ...layers]) => `
.channel channel${i}
  noshort; instr SF0_TONE; ${layers.map((_, n) => `ldlayer ${n}, layer${i}_${n}`).join('; ')}; ${channel}; delay 500; end
${layers.map((layer, n) => `.layer layer${i}_${n}\n ${layer}; end`).join('\n')}`,
  )
  .join('')}`;

function write(source) {
  const log = new Log();
  const setting = { title: 'Test', place: { file: 'a' }, waveTransposition: 12 };
  const { bytes } = writeMidiFile(transcribe(...open(source)), setting, log);
  const events = parseMidi(bytes).tracks.flatMap((track) => {
    let time = 0;
    return track.map((event) => ({ ...event, tick: (time += event.deltaTime) / 10 }));
  });
  const of = (type) => events.filter((event) => event.type === type);
  return { bytes, of, messages: log.items.map(({ message }) => message) };
}

test('an imported song comes back with its notes, settings, tempo and loop', () => {
  const events = [
    [
      tempo(0, 90),
      tempo(96, 140),
      marker(48, 'loopStart'),
      marker(240, 'loopEnd'),
      program(0, 5),
      program(96, 73),
    ],
    [control(0, 7, 90), control(48, 10, 20), control(60, 91, 40), control(70, 1, 127), parameter(0, 0, 12)],
    [bend(50, 4096), bend(100, -8192), bend(200, 0), control(0, 10, 100, 9)],
    [
      note(0, 40, 60),
      note(48, 96, 100, { velocity: 1 }),
      note(48, 24, 12),
      note(192, 48, 64, { velocity: 127 }),
    ],
    [note(48, 10, 36, { channel: 9 }), note(96, 10, 38, { channel: 9 }), note(96, 30, 50, { channel: 15 })],
  ];
  const first = hear(events, { ticks: 240, volume: 127 });
  const { bytes, messages } = exportBytes(first.data);
  const second = hearFile(bytes, { ticks: 240, volume: 127 });
  expect(messages).toEqual([]);
  expect(first.notes).toHaveLength(7);
  expect(second.notes).toEqual(first.notes);
  expect([second.tempos, second.loop]).toEqual([first.tempos, first.loop]);
});

test('settings are sent again where the loop starts', () => {
  const { data } = hear([note(0, 48, 60), marker(48, 'loopStart'), note(48, 48, 62), control(72, 7, 20)], {
    ticks: 96,
  });
  const [, track] = parseMidi(exportBytes(data).bytes).tracks;
  const volumes = track.filter(({ controllerType }) => controllerType === 7).map(({ value }) => value);
  expect(volumes).toEqual([100, 100, 20]);
});

test("the sequence's volume goes into expression", () => {
  const { of } = write({ sequence: 'vol 64', channel: 'vol 100; volexp 64' });
  const values = Object.fromEntries(of('controller').map((event) => [event.controllerType, event.value]));
  expect([values[7], values[11]]).toEqual([100, 32]);
});

describe('drums', () => {
  const kit = ['instr FONTANY_INSTR_DRUM', 'notedv 3, 48, 100'];
  const tune = ['', 'notedv PITCH_C4, 48, 100'];
  const heard = ({ bytes }) => hearFile(bytes).notes.map(({ channel, key, drum }) => [channel, key, drum]);

  test('swap places with channel 10', () => {
    const song = write(band([2, ...kit], [9, ...tune]));
    expect(heard(song)).toEqual([
      [2, 60, false],
      [9, 24, true],
    ]);
    expect(song.of('sysEx')).toEqual([]);
  });

  test('on a second channel, or in turn with an instrument, are announced with Roland GS messages', () => {
    const both = ['', 'notedv PITCH_C4, 48, 100; instr FONTANY_INSTR_DRUM; notedv 3, 48, 100'];
    const song = write(band([0, ...both], [9, ...kit]));
    expect(heard(song)).toEqual([
      [0, 60, false],
      [9, 24, true],
      [0, 24, true],
    ]);
    expect(Buffer.from(song.of('sysEx')[0].data).toString('hex')).toBe('411042124011150119f7');
  });
});

test('a slide becomes bends, while its note has the channel to itself', () => {
  const slide = 'portamento 0x81, PITCH_C4, 128; notedv PITCH_G4, 48, 80';
  const { of, messages } = write(band([0, '', slide]));
  const semitones = of('pitchBend').map(({ value }) => (value * 12) / 8192);
  expect(of('noteOn')).toMatchObject([{ noteNumber: 67 }]);
  expect([semitones[0], semitones.at(-1)]).toEqual([expect.closeTo(-7, 2), 0]);
  expect(semitones.length).toBeGreaterThan(20);
  expect(messages).toEqual([]);
  expect(write(band([0, '', 'notedv PITCH_C3, 48, 80', slide])).messages).toEqual([
    expect.stringMatching(/^1 note \(the first on channel 0 at beat 1\): written without a slide/),
  ]);
});

test('a wave is written at the pitch that it sounds at', () => {
  const { of, messages } = write({ channel: 'instr FONTANY_INSTR_SINE' });
  expect([of('noteOn')[0].noteNumber, of('programChange')[0].programNumber]).toEqual([81, 80]);
  expect(messages).toEqual([expect.stringContaining('built-in wave')]);
});
