import { parse } from 'yaml';
import { CONFIG, MEADOW, TABLE } from '../../plugin/build/testing/edits';
import { decompTree, EXTRACTED, sineWav } from '../../plugin/commands/scaffold/testing/decomp';
import { buildTree, contentsOf, exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { hookMakefile } from '../../plugin/games/zelda/scaffold/init/makefile';
import { MAKEFILE } from '../../plugin/games/zelda/scaffold/init/testing/makefile';
import { midiFile, note, program } from '../../plugin/import/midi/testing/songs';
import { SONG_READERS } from '../../plugin/import/readers';
import { noteOf, songOf } from '../../plugin/import/song/testing/hear';
import stream from '../stream/generator';
import sequence from './generator';

const SONGS = 'assets/audio/sequences';
const tune = (key) => midiFile([[program(0, 0), note(0, 48, key)]]);
const HELD = { points: [{ seconds: 0, level: 1 }], ends: false, release: 0.1 };
const INPUTS = { 'a.mid': tune(60), 'b.MIDI': tune(62), 'c.wav': sineWav(60) };

const add = (tree, { from = 'a.mid', ...options }, generator = sequence) =>
  printedBy(() =>
    generator(tree, { name: 'Mine', from: from ? `${tree.root}/${from}` : undefined, ...options }),
  );
const read = (tree, path) => tree.read(path, 'utf8');
const rulesOf = (tree) => parse(read(tree, CONFIG)).songs;
const rowOf = (tree, id) =>
  new RegExp(`^DEFINE.*, +${id},.*`, 'm').exec(read(tree, TABLE))[0].replace(/ +/g, ' ');

async function builtCleanly(tree) {
  const result = await buildTree(tree);
  expect(result.diagnostics).toEqual([]);
  return result;
}

test('--as-source builds to the object that an import does, with its options in a rule', async () => {
  const options = { programs: ['0=FLUTE'], loop: true, volume: 90, spill: true, thin: true };
  const [kept, imported] = [decompTree(INPUTS), decompTree(INPUTS)];
  await add(kept, { ...options, asSource: true });
  await add(imported, options);
  expect(kept.children(SONGS)).toEqual(['Mine.mid']);
  expect(rulesOf(kept)).toEqual([{ match: 'Mine.mid', font: 'Band', ...options, programs: { 0: 'FLUTE' } }]);
  const object = 'ntsc-1.0/assets/audio/sequences/Mine.o';
  expect((await builtCleanly(kept)).outputs[object]).toEqual((await builtCleanly(imported)).outputs[object]);
});

test('--as-source registers a file that is in place already, and overwrites no other', async () => {
  const tree = exampleTree('', { ...INPUTS, [`${SONGS}/Mine.mid`]: tune(70) });
  await expect(add(tree, { asSource: true })).rejects.toThrow('Mine.mid exists already');
  const again = exampleTree('', { [`${SONGS}/Mine.mid`]: tune(70) });
  await add(again, { asSource: true, from: `${SONGS}/Mine.mid` });
  expect(rulesOf(again)).toEqual([{ match: 'Mine.mid', font: 'Band' }]);
});

test('--as-source warns of a Makefile that would overlook the song, until init has renewed it', async () => {
  const hooked = hookMakefile(MAKEFILE, 'n64-audio');
  const older = hooked.replace(/^#.*\n\$\(ELF\):.*\n/m, '');
  const warns = async (Makefile) =>
    (await add(decompTree({ ...INPUTS, Makefile }), { asSource: true })).includes('not-hooked');
  expect([await warns(MAKEFILE), await warns(older), await warns(hooked)]).toEqual([true, true, false]);
  expect(hookMakefile(older, 'n64-audio')).toBe(hooked);
});

test('a source that brings its instruments gets their font, and a warning once they change', async () => {
  const instrument = (key) => ({
    recordings: [{ name: 'Tone', bytes: sineWav(key), rate: 16000 }],
    instruments: [
      {
        name: 'TONE',
        program: 0,
        envelope: HELD,
        zones: [{ recording: 'Tone', root: key, low: 0, high: 127 }],
      },
    ],
    drums: [],
    effects: [],
  });
  const read = ({ path, bytes }) => ({
    ...songOf([{ notes: [noteOf(0, 48, bytes[1])] }]),
    file: path,
    font: instrument(bytes[0]),
  });
  SONG_READERS.push({ title: 'a test', extensions: ['.two'], recognises: () => false, read });
  try {
    const tree = decompTree({ 'a.two': [60, 60] });
    await add(tree, { from: 'a.two', asSource: true, replace: 'Lantern' });
    tree.write(`${SONGS}/Lantern.two`, Buffer.from([60, 64]));
    const { outputs } = await builtCleanly(tree);
    expect(String(outputs['ntsc-1.0/assets/audio/sequences/Lantern.seq'])).toMatch(/MineFont\.h[^]*PITCH_E4/);
    tree.write(`${SONGS}/Lantern.two`, Buffer.from([72, 64]));
    expect((await buildTree(tree)).diagnostics).toMatchObject([{ severity: 'warning', code: 'song-font' }]);
  } finally {
    SONG_READERS.pop();
  }
});

test.each(['NA_BGM_MEADOW', 'Meadow', 1, '0x1'])(
  '--replace %s writes one file and no more',
  async (replace) => {
    const tree = decompTree(INPUTS);
    const before = contentsOf(tree);
    expect(await add(tree, { replace })).toContain('NA_BGM_TITLE points to it');
    expect(contentsOf(tree)).toEqual({ ...before, [MEADOW]: expect.stringContaining('.startseq Meadow') });
  },
);

test('replacing again keeps the earlier file, and drops its rule', async () => {
  const tree = exampleTree('', INPUTS);
  const original = read(tree, MEADOW);
  await add(tree, { replace: 1, asSource: true, volume: 5 });
  await add(tree, { replace: 1, asSource: true, from: 'b.MIDI' });
  expect(read(tree, `${MEADOW}.old`)).toBe(original);
  expect(tree.read(`${SONGS}/Meadow.mid.old`)).toEqual(Buffer.from(INPUTS['a.mid']));
  expect(rulesOf(tree)).toEqual([{ match: 'Meadow.midi', font: 'Band' }]);
});

test("a song in a program's place gets its symbol from the rule", async () => {
  const tree = decompTree(INPUTS);
  tree.rename(`${EXTRACTED}/sequences/Meadow.seq`, `${SONGS}/seq_1.prg.seq`);
  tree.write('spec/more.inc', read(tree, 'spec/more.inc').replace('Meadow', 'seq_1.prg'));
  await add(tree, { replace: 1, asSource: true });
  expect(rulesOf(tree)).toEqual([{ match: 'seq_1.prg.mid', name: 'Meadow', font: 'Band' }]);
});

test("a pointer's row becomes a song of its own", async () => {
  const tree = decompTree(INPUTS);
  await add(tree, { replace: 'NA_BGM_TITLE' });
  expect(rowOf(tree, 'NA_BGM_TITLE')).toBe(
    'DEFINE_SEQUENCE (Mine, NA_BGM_TITLE, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)',
  );
  expect(read(tree, 'spec/more.inc')).toContain('sequences/Mine.o');
});

test('--fanfare sets the flag and the cache, and warns of a song that repeats', async () => {
  const tree = decompTree(INPUTS);
  expect(await add(tree, { fanfare: true, loop: true })).toContain('song-endless');
  expect(rowOf(tree, 'NA_BGM_MINE')).toContain('CACHE_LOAD_PERSISTENT, SEQ_FLAG_FANFARE)');
  await add(tree, { replace: 'Mine' });
  expect(rowOf(tree, 'NA_BGM_MINE')).toContain('CACHE_LOAD_PERSISTENT, SEQ_FLAG_FANFARE)');
  await add(tree, { replace: 'Mine', fanfare: false });
  expect(rowOf(tree, 'NA_BGM_MINE')).toContain('CACHE_LOAD_TEMPORARY, 0)');
});

test('a stream takes the place of a song', async () => {
  const tree = decompTree(INPUTS);
  await add(tree, { from: 'c.wav', replace: 'Lantern', fanfare: true, loop: false }, stream);
  const { assets } = await builtCleanly(tree);
  const font = assets.fonts.find(({ facts }) => facts.name === 'MineFont').facts;
  expect(assets.sequences.find(({ facts }) => facts.name === 'Lantern').facts.fonts).toEqual([font.index]);
  expect([font.cachePolicy, assets.entries[2].cachePolicy]).toEqual(Array(2).fill('CACHE_LOAD_PERSISTENT'));
});

test.each([
  [{ replace: 'NA_BGM_MEDOW' }, /no song "NA_BGM_MEDOW" to replace[^]*NA_BGM_MEADOW/],
  [{ replace: 9 }, /from 0 to 3/],
  [{ replace: 0 }, /plays all sound effects/],
  [{ asSource: true, from: null }, /--as-source needs --from/],
])('%j is refused', async (options, message) => {
  await expect(add(decompTree(INPUTS), options)).rejects.toThrow(message);
});
