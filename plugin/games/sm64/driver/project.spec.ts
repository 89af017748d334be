import { analyze } from '../../../audio/player/analyze';
import { mixDown } from '../../../audio/player/mixdown';
import { Renderer } from '../../../audio/player/renderer';
import { writeReport } from '../../../commands/report/write-report';
import { PLAYERS } from '../../players';
import { bankVoices } from '../report/voices';
import { driver } from '.';
import { songText, studioFolder } from './testing/studio';

const SOUND_PLAYER = songText({
  sequence: 'idle: seq_delay 20000; seq_jump idle',
  parts: [0, 1].map((i) => ({
    channel: `chan_setdyntable table; wait${i}: chan_delay1; chan_ioreadval 0; chan_bltz wait${i}; chan_ioreadval 4; chan_dyncall`,
    after: `chan_jump wait${i}`,
    layer: 'layer_note1 39, 10, 127',
  })),
  data: 'table:; sound_ref low; sound_ref high; low: chan_end; high: chan_transpose 12; chan_end',
});
const THEME = songText({
  start: 'seq_getvariation; seq_beqz plain; seq_transpose 2; plain: seq_setvol 127',
  parts: [{ channel: 'chan_setinstr 2', layer: 'layer_note1 39, 48, 127' }],
});

let folder, repertoire;
beforeAll(async () => {
  folder = studioFolder();
  folder.remove('sound/sequences');
  folder.write('sound/sequences.json', '{"00_sound_player": ["00"], "01_theme": ["00"]}');
  folder.write('sound/sequences/00_sound_player.s', SOUND_PLAYER);
  folder.write('sound/sequences/01_theme.s', THEME);
  folder.write('include/seq_ids.h', 'enum SeqId { SEQ_SOUND_PLAYER, SEQ_THEME, SEQ_COUNT };');
  folder.write(
    'include/sounds.h',
    'enum SoundBank {\n SOUND_BANK_ACTION,\n SOUND_BANK_MOVING,\n};\n#define SOUND_SLIDE /* 0x1001 */ SOUND_ARG_LOAD(SOUND_BANK_MOVING, 0x01, 0, SOUND_DISCRETE)\n',
  );
  repertoire = driver.open(await folder.build());
});
afterAll(() => folder.remove());

const study = ({ sequence, io }) => analyze(repertoire.player, sequence, { io });
const notesOf = (piece) => study(piece).notes.map(({ channel, pitch }) => [channel, pitch]);
const soundOf = (player, sequence) =>
  mixDown(new Renderer(player, sequence), { from: 0, to: 0.2, fade: 0 }).channels[0].join();

test.each([
  ...['01_theme', 'SEQ_THEME', 1, '0x01', 'sequences/01_theme.s'].map((word) => [word, 60]),
  ...[0x81, '0x81', 'SEQ_THEME | SEQ_VARIATION', '01_theme|0x80'].map((word) => [word, 62]),
])('--sequence %s', (word, pitch) => {
  expect(notesOf(repertoire.sequence(word))).toEqual([[0, pitch]]);
});

test.each([
  ['SOUND_SLIDE', [1, 72]],
  [0x14010081, [1, 72]],
  ['0x1000', [1, 60]],
  [1, [0, 72]],
])('--sfx %s', (word, note) => {
  expect(notesOf(repertoire.soundEffect(word))).toEqual([note]);
});

test.each([
  [
    { instrument: 'held', note: 'C7', hold: 0.5 },
    { kind: 'instrument', pitch: 96, end: expect.closeTo(0.5, 1.5) },
  ],
  [{ instrument: 3 }, { kind: 'instrument', pitch: 60, program: 3 }],
  [{ instrument: 'square' }, { kind: 'wave', program: 131 }],
  [
    { instrument: 'percussion', note: 22 },
    { kind: 'drum', pitch: 22, end: expect.closeTo(0.2, 1.5) },
  ],
])('one note: %j', (request, note) => {
  expect(study(repertoire.note(request)).notes).toMatchObject([note]);
});

test('the report names a numbered instrument after its sample', () => {
  const instruments = [
    ['inst0', '19_brass'],
    ['inst1', '1A'],
    ['lead', '19_brass'],
  ].map(([name, sample]) => ({ name, sound: { sample } }));
  const voices = bankVoices({ slots: [0, 1, 2], instruments, drums: [] }, String);
  expect(voices.map(({ name }) => name)).toEqual(['inst0 brass', 'inst1', 'lead']);
});

test('what is not there is an error', () => {
  expect(() => repertoire.sequence(2)).toThrow('there is no song 0x2');
  expect(() => repertoire.sequence('SEQ_THEM')).toThrow('there is no sequence "SEQ_THEM"');
  expect(() => repertoire.soundEffect('SOUND_SLID')).toThrow('there is no sound effect "SOUND_SLID"');
  expect(() => study({ ...repertoire.sequence(1), io: [{ port: 3, value: 1 }] })).toThrow('has no port 3');
});

test('a message points at the source line', () => {
  const [{ place }] = study(repertoire.sequence(1)).messages;
  expect(place).toMatchObject({ file: 'sound/sequences/01_theme.s', lineText: 'chan_setinstr 2' });
});

test("a PC port's layout sounds the same", async () => {
  const expected = soundOf(repertoire.player, repertoire.sequence(1).sequence);
  expect(expected).toMatch(/\d{4}/);
  folder.write('sound/audio.yml', 'game: sm64\nendian: little\npointerBits: 64\n');
  const port = driver.open(await folder.build());
  folder.write('sound/audio.yml', 'game: sm64\n');
  expect(soundOf(port.player, port.sequence(1).sequence)).toBe(expected);
});

test("the report holds all that the page's player needs, and redoes only what changed", async () => {
  const write = async (result) => (await writeReport({ root: folder.root, ...result })).redone;
  await write(await folder.build());
  const page = (path) => folder.read(`build/us/audio-report/${path}`).toString();
  const { sequences, fonts, banks, specs } = JSON.parse(
    /id="report-data">(.*?)<\/script>/s.exec(page('index.html'))[1],
  ).report;
  expect(sequences[1]).toMatchObject({
    name: '01_theme',
    rows: [{ number: 1, id: 'SEQ_THEME' }],
    noteCount: 1,
  });
  expect(fonts[0].voices.slice(2)).toEqual([
    { kind: 'instrument', name: 'split', first: 3, last: 3, samples: ['custom/short', 'custom/tone'] },
    { kind: 'drum', name: 'drum blip', first: 0, last: 1, samples: ['custom/blip'] },
  ]);

  const bytes = ({ chunk }) => Buffer.from(/"data":"(.*?)"/.exec(page(`data/${chunk}.js`))[1], 'base64');
  const font = { path: '', data: bytes(fonts[0]), counts: fonts[0].counts, bank: () => bytes(banks[0]) };
  const player = PLAYERS.sm64({ game: 'sm64', specs, font: () => font });
  expect(soundOf(player, { path: '', data: bytes(sequences[1]), fonts: sequences[1].fonts })).toBe(
    soundOf(repertoire.player, repertoire.sequence(1).sequence),
  );

  folder.write('sound/sequences/01_theme.s', THEME.replace('48', '24'));
  expect(await write(await folder.build())).toEqual(['sequence sound/sequences/01_theme.s']);
});
