import { stripVTControlCharacters } from 'node:util';
import { linkSection } from '../../plugin/support/elf';
import { play } from '../../plugin/import/midi/testing/play';
import { marker, midiFile, note, program } from '../../plugin/import/midi/testing/songs';
import { buildTree, contentsOf, exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { SONG_READERS } from '../../plugin/import/readers';
import { noteOf, songOf } from '../../plugin/import/song/testing/hear';
import soundfontGenerator from '../soundfont/generator';
import sequenceGenerator from './generator';

const PATH = 'assets/audio/sequences/MySong.seq';
const song = midiFile([
  [
    program(0, 33),
    note(0, 48, 40),
    note(48, 1, 38, { channel: 9 }),
    marker(0, 'loopStart'),
    marker(384, 'loopEnd'),
  ],
]);

/** `from` is a path in the tree. */
const run = (tree, { from, ...options }) =>
  sequenceGenerator(tree, { name: 'MySong', from: from && `${tree.root}/${from}`, ...options });

/** Runs the generator and builds, which must say nothing. */
async function generate(tree, options) {
  const printed = await printedBy(() => run(tree, options));
  const { outputs, diagnostics } = await buildTree(tree);
  expect(diagnostics).toEqual([]);
  const [path, bytes] = Object.entries(outputs).find(([name]) => name.endsWith('/MySong.o'));
  const data = linkSection({ path, bytes }, '.data');
  return { printed, text: tree.read(PATH, 'utf8'), data };
}

it('writes a tune on the newest font, and registers it', async () => {
  const tree = exampleTree();
  await printedBy(() => soundfontGenerator(tree, { name: 'MyFont' }));
  const { printed, text, data } = await generate(tree, {});
  expect(printed).toContain('It plays on soundfont MyFont');
  expect(text).toContain('#include "MyFont.h"');
  expect(tree.read('include/tables/sequence_table.h', 'utf8')).toMatch(/MySong, +NA_BGM_MY_SONG/);
  const { notes } = play(data, 4 * 192);
  const ticksOn = (channel) =>
    Math.max(...notes.filter((each) => each.channel === channel).map((each) => each.tick));
  expect([0, 1, 2].map(ticksOn)).toEqual([672, 672, 720]);
});

it('writes a tune on a font that has neither instruments nor drums', async () => {
  const { text } = await generate(exampleTree(), { font: ['Sfx'] });
  expect(text).toContain('FONTANY_INSTR_TRIANGLE');
  expect(text).not.toContain('FONTANY_INSTR_DRUM');
});

it('imports MIDI, whatever the file is called', async () => {
  const { printed, data } = await generate(exampleTree('', { 'song.dat': song }), {
    from: 'song.dat',
    programs: [],
    drums: [],
  });
  expect(play(data, 385).notes).toMatchObject([
    { tick: 0, key: 40, instr: 32 },
    { tick: 48, key: 38, drum: true },
    { tick: 384, key: 40 },
  ]);
  expect(printed).toContain('program 33 plays SF1_BASS');
  expect(printed).toMatch(
    /It repeats bars 1 to 2\.\n[^]*MySong takes \d+ bytes .*of the 0x3800 .* so it loads/,
  );
});

it("passes on the font's reach, to warn of notes that play flat", async () => {
  const tree = exampleTree('', { 'high.mid': midiFile([[note(0, 48, 127)]]) });
  expect((await generate(tree, { from: 'high.mid' })).printed).toMatch(/SF1_KEYS plays flat above/);
});

it("judges a song by the project's own budget, and thins it to fit", async () => {
  const notes = Array.from({ length: 200 }, (_, i) =>
    note(24 * i, 24, 60, { velocity: 90 + (((i * i * i) % 211) % 9) }),
  );
  const tree = exampleTree('', { 'busy.mid': midiFile([notes]) });
  const config = 'assets/audio/audio.yml';
  tree.write(config, `${tree.read(config, 'utf8')}\nbudgets:\n  sequences: { temporary: 0x100 }\n`);
  expect(await printedBy(() => run(tree, { from: 'busy.mid' }))).toMatch(/most scenes hold 0x100[^]*--thin/);
  const printed = await printedBy(() => run(tree, { name: 'Thin', from: 'busy.mid', thin: true }));
  expect(printed).toMatch(/thinned from/);
  expect(printed).toMatch(/Thin takes .* of the 0x100 .* so it loads/);
});

it('takes a notation from the list of readers, and adds the font that its song brings', async () => {
  const tree = exampleTree('', { 'tune.toy': 'text' });
  const envelope = { points: [{ seconds: 0.01, level: 1 }], ends: false, release: 0.1 };
  const font = {
    recordings: [{ name: 'Ding', bytes: tree.read('assets/audio/samples/SfxBank/Coin.wav'), rate: 32000 }],
    instruments: [
      { name: 'DING', program: 5, envelope, zones: [{ recording: 'Ding', root: 60, low: 0, high: 127 }] },
    ],
    drums: [],
    effects: [],
  };
  const read = () => songOf([{ notes: [noteOf(0, 48, 62, { sound: { name: 'ding' } })] }], { font });
  SONG_READERS.push({ title: 'a toy', extensions: ['.toy'], recognises: () => false, read });
  const { text, data } = await generate(tree, { from: 'tune.toy' }).finally(() => SONG_READERS.pop());
  expect(text).toContain('#include "MySongFont.h"');
  expect(play(data).notes).toMatchObject([{ key: 62, instr: 5 }]);
});

it('disassembles a binary sequence, with several fonts', async () => {
  const bytes = Buffer.from('900004ffc120c601c17eff0000000000', 'hex');
  const { text, data } = await generate(exampleTree('', { 'song.zseq': bytes }), {
    from: 'song.zseq',
    font: [0, 'Band'],
  });
  expect(Buffer.from(data)).toEqual(bytes);
  expect(text).toMatch(/"Sfx.h"\n#include "Band.h"[^]*instr +SF1_BASS/);
});

it.each([
  [{ name: 'Meadow' }, /name-taken/],
  [{ name: 'my song' }, /name-invalid/],
  [{ font: ['Bnad'] }, /did you mean "Band"/],
  [{ font: ['Sfx', 'Band'] }, /only a binary sequence takes several/],
  [{ from: 'a.bin', font: ['Band', '1'] }, /names Band twice/],
  [{ loop: false }, /--loop needs --from to name a MIDI file/],
  [{ from: 'song.mid', programs: ['0=KEY'] }, /did you mean "KEYS"/],
  [{ from: 'broken.mid' }, /broken.mid: error: this is not a MIDI file/],
  [{ from: 'empty.bin' }, /the file is empty/],
  [{ from: 'huge.bin' }, /can address 0x10000/],
  [{ from: 'pack.ootrs' }, /zip is cut short.*archive-invalid/],
  [{ from: 'assets/audio/samples/SfxBank/Coin.wav' }, /this is a recording/],
  [{ from: 'assets/audio/sequences/Meadow.seq' }, /sequence text already/],
])('refuses %j and writes nothing', async (options, message) => {
  const files = {
    'song.mid': song,
    'broken.mid': 'text',
    'a.bin': Buffer.of(0xff),
    'empty.bin': '',
    'pack.ootrs': 'PK\x03\x04',
  };
  const tree = exampleTree('', { ...files, 'huge.bin': Buffer.alloc(0x10001, 1) });
  const before = contentsOf(tree);
  const error = await run(tree, options).catch((thrown) => thrown);
  expect(stripVTControlCharacters(error.message)).toMatch(message);
  expect(contentsOf(tree)).toEqual(before);
});
