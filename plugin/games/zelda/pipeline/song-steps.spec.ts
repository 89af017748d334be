import fs from 'node:fs';
import { build } from '../../../build/build';
import { BAND, CONFIG, EXTRACTED, MEADOW, TABLE } from '../../../build/testing/edits';
import { differing, EXAMPLE, Folder, OUT } from '../../../build/testing/folder';
import { midiFile, note, program } from '../../../import/midi/testing/songs';

const SONGS = 'assets/audio/sequences';
let built, folder;
beforeAll(() => build((built = new Folder().copyFrom(EXAMPLE)).root));
afterAll(() => built.remove());
beforeEach(() => fs.cpSync(built.root, (folder = new Folder()).root, { recursive: true }));
afterEach(() => folder.remove());

const tune = (key = 60) => midiFile([[program(0, 0), note(0, 48, key), note(48, 48, key + 4)]]);
const rules = (...list) =>
  folder.write(CONFIG, JSON.stringify({ game: 'oot', version: 'ntsc-1.0', songs: list }));
const list = (name, cache = 'TEMPORARY') =>
  folder.append(TABLE, `DEFINE_SEQUENCE(${name}, ID_${name}, MEDIUM_CART, CACHE_LOAD_${cache}, 0)\n`);
const messages = async () => (await build(folder.root)).diagnostics;
const rebuilt = async () =>
  (await build(folder.root)).changes.filter(({ kind }) => kind === 'sequence').map(({ name }) => name);
const textOf = (stem) => folder.read(`${OUT}/sequences/${stem}.seq`).toString();

function addTheme(settings = {}, bytes = tune(), cache = undefined) {
  folder.write(`${SONGS}/Theme.mid`, bytes);
  rules({ match: 'Theme.mid', font: 'Band', ...settings });
  list('Theme', cache);
}

test('a song builds to the object of its text, which can be taken over', async () => {
  addTheme({ programs: { 0: 'FLUTE' }, loop: true, volume: 77 });
  expect(await messages()).toEqual([]);
  expect(textOf('Theme')).toMatch(/vol +77[^]*jump[^]*SF1_FLUTE/);
  const before = folder.hashes();

  folder.write(`${SONGS}/Theme.seq`, textOf('Theme'));
  expect(await messages()).toMatchObject([
    { code: 'rule-unused', message: expect.stringContaining('Theme.seq is built in place of Theme.mid') },
  ]);
  expect(differing(before, folder.hashes())).toEqual(['sequences/Theme.seq']);
});

test('a song is rebuilt for its notes, its rule and its font, and for nothing else', async () => {
  addTheme({ programs: { 0: 'FLUTE' } }, tune(96));
  await build(folder.root);
  expect(await rebuilt()).toEqual([]);
  folder.replace('assets/audio/soundfonts/Sfx.xml', '"COIN" Sample="Coin"', '"COIN" Sample="Jump"');
  expect(await rebuilt()).not.toContain(`${SONGS}/Theme.mid`);
  // The font's header stays the same, and only the highest note that the flute reaches changes.
  folder.replace(BAND, '<Sample Name="Flute"', '<Sample Name="Flute" BaseNote="C1"');
  expect(await messages()).toMatchObject([{ message: expect.stringContaining('SF1_FLUTE plays flat') }]);
  folder.write(`${SONGS}/Theme.mid`, tune(62));
  expect(await rebuilt()).toEqual([`${SONGS}/Theme.mid`]);
  expect(textOf('Theme')).toContain('PITCH_D4');
  rules(
    { match: '*.mid', font: 1, programs: { 0: 'BELL' } },
    { match: 'Theme.mid', programs: { 1: 'BASS' } },
  );
  await build(folder.root);
  expect(textOf('Theme')).toContain('SF1_BELL');
});

test('a song takes the symbol and the font of the extracted sequence that it replaces', async () => {
  folder.move(MEADOW, `${EXTRACTED}/${SONGS}/seq_1.seq`);
  folder.write(`${SONGS}/seq_1.mid`, tune());
  expect(await messages()).toEqual([]);
  expect(textOf('seq_1')).toMatch(/#include "Band.h"\s+.startseq Meadow/);
  folder.remove(`${SONGS}/seq_1.mid`);
  await build(folder.root);
  expect(differing(built.hashes(), folder.hashes())).toEqual(['sequences/Meadow.o', 'sequences/seq_1.o']);
});

test('a row of the table is enough to ask for a song, with a note about its font', async () => {
  folder.write(`${SONGS}/Theme.mid`, tune());
  list('Theme');
  expect(await messages()).toMatchObject([{ severity: 'note', code: 'song-font' }]);
  expect(textOf('Theme')).toContain('"Band.h"');
});

test('masters and stray songs change no output', async () => {
  for (const name of ['Meadow.mid', 'meadow.midi', 'midi/Lantern.mid', 'Stray.mid', 'constructor.mid'])
    folder.write(`${SONGS}/${name}`, tune());
  folder.write(`${SONGS}/Damaged.mid`, 'MThd');
  folder.write(`${EXTRACTED}/${SONGS}/Meadow.mid`, tune());
  expect(new Set((await messages()).map(({ code }) => code))).toEqual(new Set(['source-ignored']));
  expect(folder.hashes()).toEqual(built.hashes());
});

test('messages give the track and the bar, and speak of the rule', async () => {
  const chord = [60, 62, 64, 65, 67].map((key) => note(4 * 48, 48, key));
  addTheme({}, midiFile([[], [{ time: 0, type: 'trackName', text: 'Piano' }, chord]]));
  expect(await messages()).toMatchObject([
    {
      place: { file: `${SONGS}/Theme.mid` },
      message: expect.stringMatching(/track 2 "Piano".*bar 2/),
      hint: expect.stringContaining('set "spill: true"'),
    },
  ]);
});

test('thinning fits a song in the cache of its row', async () => {
  let seed = 1;
  const jitter = () => (seed = (seed * 16807) % 0x7fffffff) % 7;
  const notes = Array.from({ length: 900 }, (_, i) =>
    note(i * 24, 20, 60 + (i % 4), { velocity: 90 + jitter() }),
  );
  addTheme({ thin: true }, midiFile([notes]), 'PERSISTENT');
  const { diagnostics, assets } = await build(folder.root);
  expect(diagnostics).toMatchObject([{ code: 'song-thinned' }]);
  expect(assets.sequences.find(({ facts }) => facts.name === 'Theme').facts.size).toBeLessThanOrEqual(0x7f0);
  folder.replace(TABLE, 'CACHE_LOAD_PERSISTENT', 'CACHE_LOAD_TEMPORARY');
  expect(await messages()).toEqual([]);
});

test.each([
  ['an unknown font', () => addTheme({ font: 'Bnd' }), 'song-font', CONFIG],
  ['a damaged file', () => addTheme({}, 'MThd'), 'binary-truncated', `${SONGS}/Theme.mid`],
  ['an unknown instrument', () => addTheme({ programs: { 0: 'X' } }), 'midi-option', `${SONGS}/Theme.mid`],
  ['a rule for no song', () => rules({ match: 'Them.mid' }), 'rule-unused', CONFIG],
  [
    'two songs of one name',
    () => (addTheme({ match: 'Theme.*' }), folder.write(`${SONGS}/Theme.midi`, tune())),
    'source-clash',
    `${SONGS}/Theme.mid`,
  ],
])('%s gives one message', async (_, prepare, code, file) => {
  prepare();
  expect(await messages()).toMatchObject([{ code, place: { file } }]);
});
