import { readRecording } from '../../audio/samples/recording';
import { levelAt } from '../../games/zelda/driver/testing/measure';
import { Log, memoryReader, sourceFile } from '../../support/diagnostics';
import { expectGenerated } from '../../support/testing/generated';
import { readSong } from '../readers';
import { hearSong, pitchAt } from '../song/testing/hear';
import { COMMANDS } from './commands';
import * as limits from './limits';
import { songText, START } from './testing/songs';

function read(channels, beside = {}) {
  const log = new Log();
  const text = typeof channels === 'string' ? channels : songText(channels);
  const song = log.attempt(() => readSong(sourceFile('song.asm', text), log, memoryReader(beside).read));
  return { ...song, messages: log.items.map(({ place, message }) => `${place.line}: ${message}`) };
}

const notesOf = ({ notes }) => notes.map(({ start, end, key }) => [start, end, Math.round(key)]);

it('reads notes, rests, octaves and transposition', () => {
  const { parts, tempos, loopStart } = read({
    1: `tempo $a0 / ${START} / note C_, 4 / rest 2 / octave 4 / note F#, 1 / transpose 1, 2 / note C_, 1 / sound_ret`,
    3: 'note_type 6, 1, 0 / octave 3 / note C_, 16 / sound_ret',
  });
  expect(parts.map(notesOf)).toEqual([
    [
      [0, 48, 60],
      [72, 84, 78],
      [84, 96, 62],
    ],
    [[0, 96, 48]],
  ]);
  expect([tempos.at(-1).bpm.toFixed(2), loopStart]).toEqual(['119.45', undefined]);
});

it('writes out loops and calls, and finds where the channels repeat together', () => {
  const { parts, loopStart, loopEnd } = read({
    1: `${START} / note G_, 1 / .top: / sound_call .two / sound_loop 0, .top / .two / note C_, 1 / sound_loop 2, .two / sound_ret`,
    2: `${START} / rest 1 / .top / note E_, 3 / sound_jump .top`,
  });
  expect([loopStart, loopEnd, ...parts.map(({ notes }) => notes.length)]).toEqual([12, 84, 7, 2]);
});

it('plays a first round that differs before the loop', () => {
  const octave = read({ 1: `${START} / .top / note C_, 1 / octave 4 / note D_, 1 / sound_loop 0, .top` });
  expect([notesOf(octave.parts[0]).map(([, , key]) => key), octave.loopStart]).toEqual([[60, 74, 72], 12]);
  const tempo = read({ 1: `${START} / .top / note C_, 1 / tempo 128 / note D_, 1 / sound_loop 0, .top` });
  expect([tempo.loopStart, tempo.loopEnd]).toEqual([24, 48]);
});

it('warns of loops that never meet', () => {
  const loop = (speed) => `note_type ${speed}, 9, 0 / octave 3 / .top / note C_, 1 / sound_loop 0, .top`;
  const { loopEnd, messages } = read({ 1: loop(97), 2: loop(89) });
  expect([loopEnd, messages]).toEqual([97, [expect.stringContaining('97 on channel 1, 89 on channel 2')]]);
});

it('keeps the tempo that a note started with', () => {
  const { parts } = read({
    1: `${START} / note C_, 1 / tempo 128 / note C_, 4 / sound_ret`,
    2: `${START} / note C_, 2 / note C_, 1 / sound_ret`,
  });
  expect(notesOf(parts[1])).toEqual([
    [0, 36, 60],
    [36, 48, 60],
  ]);
});

it('plays a fade, a pitch offset and a pan', () => {
  const song = read({
    1: `${START} / stereo_panning TRUE, FALSE / volume_envelope 15, 4 / pitch_offset 28 / note C_, 8 / sound_ret`,
  });
  const { left, right } = hearSong(song, { programs: ['Pulse12=TONE'] }).render(1);
  expect(pitchAt(left, 0.1)).toBeCloseTo(61, 1);
  expect(levelAt(left, 0.655) / levelAt(left, 0.02)).toBeCloseTo(5 / 15, 1);
  expect(levelAt(right, 0.1)).toBeLessThan(0.001);
});

it('gives a vibrato its depth, rate and delay, and a slide its steps', () => {
  const [{ changes, notes }] = read({
    1: `${START} / vibrato 10, $43 / note A_, 8 / pitch_slide 1, 3, D_ / note C_, 1 / sound_ret`,
  }).parts;
  expect(changes.slice(0, 3).map(({ value }) => value.toFixed(2))).toEqual(['0.12', '7.47', '0.22']);
  expect(notes[1].pitches.at(-1).value).toBeCloseTo(1.82, 1);
});

describe('waves and drums', () => {
  const channels = {
    3: 'note_type 12, 1, 1 / octave 4 / note C_, 1 / sound_ret',
    4: 'toggle_noise 0 / drum_speed 2 / drum_note 1, 1 / rest 4 / drum_note 2, 1 / rest 16 / rest 16 / sound_ret',
  };
  const steps = (level) => `\tdn ${Array.from({ length: 32 }, (_, i) => level(i)).join(', ')}\n`;
  const beside = {
    '../wave_samples.asm': steps(() => 0) + steps((i) => (i < 16 ? 15 : 0)),
    '../drumkits.asm':
      'Kits:\n dw Kit\nKit:\n dw None\n dw Hit\n dw None\nHit:\n noise_note 32, 8, 2, 33\nNone:\n sound_ret\n',
  };

  it('come from the checkout', async () => {
    const { font, parts, messages } = read(channels, beside);
    expect([messages, font.instruments.map(({ name }) => name)]).toEqual([[], ['Wave1', 'Kit0Drum1']]);
    const [wave, drum] = await Promise.all(
      font.recordings.map(({ bytes }) => readRecording({ path: 'a.wav', bytes }, new Log())),
    );
    expect(
      Math.sign(wave.channels[0][128 + 4]) * Math.abs(wave.channels[0][128 + 4] / wave.channels[0][128 + 16]),
    ).toBeCloseTo(1, 0);
    // Eight steps of 2/64 seconds, which ring through the rests and the empty drum.
    expect(drum.channels[0].length / drum.rate).toBeCloseTo(0.25, 2);
    expect(notesOf(parts[1])).toEqual([[0, 44, 60]]);
  });

  it('get stand-ins and a note without it', () => {
    const { font, messages } = read(channels);
    expect(font.instruments.map(({ name }) => name)).toEqual(['Wave1', 'Kit0Drum1', 'Kit0Drum2']);
    expect(messages).toEqual([
      expect.stringMatching(/^8: there is no wave_samples.asm/),
      expect.stringMatching(/^13: there is no drumkits.asm/),
    ]);
  });
});

it("follows a jump into another song's file", () => {
  const channels = { 1: `${START} / sound_jump Music_Other_Ch1.top` };
  const { parts } = read(channels, { 'other.asm': 'Music_Other_Ch1:\n.top:\n note E_, 1\n sound_ret' });
  expect(notesOf(parts[0])).toEqual([[0, 12, 64]]);
  expect(read(channels).messages).toEqual([
    '7: the label "Music_Other_Ch1.top" is not in this file, nor in other.asm beside it',
  ]);
});

it('says where a command is ignored', () => {
  const { omissions } = read({ 1: `${START} / pitch_sweep 1, 2 / note C_, 1 / sound_ret` });
  expect(omissions).toMatchObject([{ what: 'pitch_sweep', origin: { place: { line: 7, column: 2 } } }]);
});

it.each([
  ['note H_, 1', '"H_" is no pitch'],
  ['note C_, 17', 'the length is 17, and must be from 1 to 16'],
  ['note C_', 'note takes 2 values, not 1'],
  ['notes C_, 1', '"notes" is no music command that can be imported'],
  ['note C_, 1', 'channel 1 runs past the end of the file'],
  ['sound_call .nowhere', 'the label "Song_Ch1.nowhere" is not in this file'],
  ['.top: sound_jump .top', 'sound_jump repeats for ever with no note or rest'],
  ['rept 4', `the assembler's "rept" cannot be imported`],
  ['square_note 1, 2, 3, 4', 'square_note belongs to sound effects and cries, which cannot be imported'],
  ['toggle_noise 1', 'toggle_noise is for channel 4'],
])('refuses %s', (line, message) => expect(read({ 1: line }).messages).toEqual([`5: ${message}`]));

it('has a reference page', () => {
  const rows = Object.entries(COMMANDS).map(([name, { what, operands, run }]) => {
    const values = operands.map((each) =>
      each === 'label' ? each : `${each[0]} (${each[1]} to ${each[2]})`,
    );
    return `| \`${name}\` | ${values.join(', ')} | ${run ? what : `ignored, with a note: ${what}`} |\n`;
  });
  const n = (name) => limits[name].toLocaleString('en');
  expectGenerated(
    'docs/reference/game-boy.md',
    `# Game Boy songs

This page is generated from \`plugin/import/gameboy/commands.ts\`. [The guide](../guides/chips.md) says how to import a song.

A song starts with \`channel_count\`, and a \`channel\` line with a number and a label for each of its channels. A value is
a number (\`12\`, \`$c\` or \`%1100\`), a pitch from \`C_\` and \`C#\` up to \`B_\`, \`TRUE\` or \`FALSE\`. The assembler's
expressions, constants, macros, includes and conditions are refused, as is any command that is not listed here. As in
the game, a channel can be in one call and one counted loop at a time.

## Commands

| Command | Values | Meaning |
| --- | --- | --- |
${rows.join('')}
## Limits

| What | At most |
| --- | --- |
| Bytes of a file | ${n('LARGEST_FILE')} |
| Files of other songs that it jumps into | ${n('MOST_FILES')} |
| Commands of a channel, with its loops and calls written out | ${n('MOST_COMMANDS')} |
| Notes and rests of all channels, in the intro and three rounds | ${n('MOST_EVENTS')} |
| Rounds of the longest channel until all loops meet; past that, a warning | ${n('MOST_ROUNDS')} |
| Seconds of a drum; past that, a note | ${n('LONGEST_DRUM_SECONDS')} |
`,
  );
});
