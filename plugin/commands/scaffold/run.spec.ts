import samplebank from '../../../generators/samplebank/generator';
import soundfont from '../../../generators/soundfont/generator';
import { runGenerator } from './run';
import { createSequence } from '../../games/zelda/scaffold/sequences';
import { decompTree, EXTRACTED } from './testing/decomp';
import { buildTree, contentsOf, exampleTree, printedBy, treeOf } from './testing/tree';

const TABLE = 'include/tables/sequence_table.h';
const addBank = (tree, name, more) => printedBy(() => samplebank(tree, { name, ...more }));
const addSequence = (tree, name) => {
  const text = `#include "aseq.h"\n#include "Band.h"\n.startseq ${name}\n.sequence start\nend\n.endseq ${name}\n`;
  return printedBy(() => runGenerator(tree, {}, (decomp) => void createSequence(decomp, name, text)));
};

describe('finding the decomp', () => {
  it('looks below the workspace, and asks when there are two', async () => {
    const tree = exampleTree('games/one');
    await addBank(tree, 'New');
    expect(tree.exists('games/one/assets/audio/samplebanks/New.xml')).toBe(true);

    tree.write('games/two/assets/audio/audio.yml', 'game: mm\n');
    await expect(addBank(tree, 'Other')).rejects.toThrow('several decomps: games/one, games/two');
    expect(await addBank(tree, 'Other', { directory: 'games/two' })).toContain('index 0');
    await expect(addBank(tree, 'Other', { directory: '../two' })).rejects.toThrow('outside the workspace');
  });

  it('points to init when there is none, without a stack', async () => {
    const error = await addBank(treeOf({}), 'New').catch((thrown) => thrown);
    expect(error.message).toContain('nx-n64-audio:init');
    expect(error.stack).toBeUndefined();
  });

  it.each([
    ['assets/audio/audio.yml', 'game: oot\nverison: x\n', 'audio.yml:2:1'],
    [`${EXTRACTED}/soundfonts/Sfx.xml`, '<Soundfont>\n<oops', 'Sfx.xml:2:'],
  ])('gives the place of an error in %s', async (path, text, place) => {
    await expect(addBank(decompTree({ [path]: text }), 'New')).rejects.toThrow(place);
  });

  it('wants the game extracted first', async () => {
    const tree = treeOf({ 'assets/audio/audio.yml': 'game: oot', 'assets/xml/audio/samplebanks/A.xml': '' });
    await expect(addBank(tree, 'New')).rejects.toThrow('[not-extracted]');
  });
});

describe('names', () => {
  it.each(['2nd', 'my bank', 'int', '../x', 'a"b', '', 'x'.repeat(101)])('refuses %j', async (name) => {
    await expect(addBank(exampleTree(), name)).rejects.toThrow('[name-invalid]');
  });

  it.each(['BandBank', 'Band', 'Meadow', 'bandbank'])('refuses %s, which is taken', async (name) => {
    const tree = decompTree();
    const before = contentsOf(tree);
    await expect(addBank(tree, name)).rejects.toThrow('[name-taken]');
    expect(contentsOf(tree)).toEqual(before);
  });

  it.each(['notation', 'aseq'])('refuses a font called %s, whose header would be hidden', async (name) => {
    await expect(soundfont(exampleTree(), { name })).rejects.toThrow(`${name}.h would hide`);
  });

  it.each([
    ['Title', 'sequence_table.h:10'],
    ['NoMusic', 'include/sequence.h'],
  ])('refuses a sequence called %s, whose id is taken', async (name, place) => {
    const tree = decompTree({ 'include/sequence.h': '#define NA_BGM_NO_MUSIC 0x7F\n' });
    await expect(addSequence(tree, name)).rejects.toThrow(place);
  });
});

describe('registering', () => {
  it('gives a bank the next index that no bank or pointer has', async () => {
    const tree = decompTree();
    const path = `${EXTRACTED}/samplebanks/SfxBank.xml`;
    tree.write(path, tree.read(path, 'utf8').replace('</', '<Pointer Index="2"/></'));
    expect(await addBank(tree, 'New')).toBe('Samplebank New has index 3.');
    expect(tree.read('spec/more.inc', 'utf8')).toMatch(
      /BandBank\.o"\n {4}include ".*samplebanks\/New\.o"\nendseg/,
    );
    expect((await buildTree(tree)).diagnostics).toEqual([]);
  });

  it('adds a sequence to the table and the spec, in their line ends', async () => {
    const tree = decompTree();
    const table = tree.read(TABLE, 'utf8').replaceAll('\n', '\r\n');
    tree.write(TABLE, table);
    expect(await addSequence(tree, 'BossFight2')).toContain('number 4 (0x4), and NA_BGM_BOSS_FIGHT2');
    const row =
      'DEFINE_SEQUENCE    (BossFight2,    NA_BGM_BOSS_FIGHT2,   MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)';
    expect(tree.read(TABLE, 'utf8')).toBe(`${table}${row}\r\n`);
    expect(tree.read('spec/more.inc', 'utf8')).toContain('sequences/BossFight2.o');
    expect((await buildTree(tree)).diagnostics).toEqual([]);
  });

  it('does without a table', async () => {
    const tree = exampleTree();
    tree.delete(TABLE);
    expect(await addSequence(tree, 'New')).toContain('has no number yet');
    expect(tree.exists(TABLE)).toBe(false);
  });

  it('says what to add to a spec that has no such segment', async () => {
    const printed = await addBank(exampleTree('', { 'spec/spec': '' }), 'New');
    expect(printed).toContain('include "$(BUILD_DIR)/assets/audio/samplebanks/New.o"');
  });

  it("warns past the engine's limit, unless that is silenced", async () => {
    const config = 'game: oot\nlimits: { banks: 2 }\n';
    const printedWith = (text) => addBank(exampleTree('', { 'assets/audio/audio.yml': text }), 'New');
    expect(await printedWith(config)).toContain('[engine-limit]');
    expect(await printedWith(`${config}silence: [engine-limit]\n`)).not.toContain('[engine-limit]');
  });
});
