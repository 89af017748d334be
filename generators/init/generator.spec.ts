import fc from 'fast-check';
import { parse } from 'yaml';
import {
  buildTree,
  contentsOf,
  exampleTree,
  printedBy,
  treeOf,
} from '../../plugin/commands/scaffold/testing/tree';
import init from './generator';
import { hookMakefile } from '../../plugin/games/zelda/scaffold/init/makefile';
import { MAKEFILE, TOOLS_MAKEFILE } from '../../plugin/games/zelda/scaffold/init/testing/makefile';

const CONFIG = 'assets/audio/audio.yml';
const run = (tree, options = {}) => printedBy(() => init(tree, options));

async function initialised(files, options) {
  const tree = treeOf(files);
  await run(tree, options);
  const once = contentsOf(tree);
  await run(tree, options);
  expect(contentsOf(tree)).toEqual(once);
  return tree;
}

it.each(['oot', 'mm'])('makes a starter project for %s in an empty folder', async (game) => {
  const tree = await initialised({ 'package.json': '{}' }, { game });
  expect(JSON.parse(tree.read('nx.json', 'utf8')).plugins).toEqual(['nx-n64-audio']);
  expect(tree.read('.gitignore', 'utf8')).toBe('# nx-n64-audio\nnode_modules/\n.nx/\nbuild/\nextracted/\n');
  const { diagnostics, outputs } = await buildTree(tree);
  expect(diagnostics).toEqual([]);
  expect(Object.keys(outputs).join()).toContain('sequences/Theme.o');
});

describe('detection', () => {
  const mm = 'VERSION ?= n64-us\nFLAGS := -DMM_VERSION=1\n';
  const compiler = (index) => ({
    Makefile: mm,
    'tools/audio/soundfont_compiler.c': `x = pitch_frequencies[${index}];`,
  });

  it.each([
    [{ Makefile: MAKEFILE }, { game: 'oot', version: 'ntsc-1.0' }],
    [{ Makefile: mm }, { game: 'mm', version: 'n64-us' }],
    [
      { Makefile: MAKEFILE, '.make_options.mk': 'VERSION = gc-us # mine' },
      { game: 'oot', version: 'gc-us' },
    ],
    [
      { Makefile: MAKEFILE, 'extracted/gc-jp/assets/audio/a': '' },
      { game: 'oot', version: 'gc-jp' },
    ],
    [
      { 'baseroms/gc-eu/config.yml': '', 'baseroms/pal-1.1/baserom.z64': '' },
      { game: 'oot', version: 'pal-1.1' },
    ],
    [compiler('basenote'), { game: 'mm', version: 'n64-us', baseNotes: 'mirrored' }],
    [compiler('78 - basenote'), { game: 'mm', version: 'n64-us' }],
    [{ Makefile: `${mm}SFCFLAGS :=\n` }, { game: 'mm', version: 'n64-us', matching: false }],
    [
      { Makefile: `${mm}SPEC := spec\nBUILD_DIR := out/$(VERSION)\nEXTRACTED_DIR := $(shell pwd)\n` },
      { game: 'mm', version: 'n64-us', paths: { spec: 'spec', build: 'out/$(VERSION)' } },
    ],
    [
      { Makefile: mm.replace('n64-us', 'hack') },
      { game: 'mm', version: 'hack', versions: { hack: { like: 'n64-us' } } },
    ],
  ])('case %#', async (files, config) => {
    const tree = await initialised(files);
    expect(parse(tree.read(CONFIG, 'utf8'))).toEqual(config);
    expect(tree.children('assets/audio')).toEqual(['audio.yml']);
  });

  it.each([
    [{ 'assets/audio/sequences/a.seq': '' }, {}, '--game oot or --game mm'],
    [{ Makefile: MAKEFILE }, { gameVersion: 'ntsc-1.3' }, 'unknown version "ntsc-1.3"'],
    [{ [CONFIG]: 'game: oot' }, { game: 'mm' }, 'set up for oot gc-eu-mq-dbg already'],
    [{ [CONFIG]: 'game: oot', 'nx.json': '{\n  "a" 1\n}' }, {}, 'nx.json:2:7'],
    [{ [CONFIG]: 'game: oot', 'nx.json': '{ "plugins": 1 }' }, {}, '"plugins" is a list'],
  ])('refuses case %#', async (files, options, message) => {
    await expect(run(treeOf(files), options)).rejects.toThrow(message);
  });
});

describe('the workspace', () => {
  it.each([
    [
      '{\r\n\t// ours\r\n\t"plugins": [\r\n\t\t"a"\r\n\t]\r\n}',
      '{\r\n\t// ours\r\n\t"plugins": [\r\n\t\t"a",\r\n\t\t"nx-n64-audio"\r\n\t]\r\n}',
    ],
    [
      '{\n  "b": [1,2],\n  "parallel": 1\n}\n',
      '{\n  "b": [1,2],\n  "parallel": 1,\n  "plugins": [\n    "nx-n64-audio"\n  ]\n}\n',
    ],
    ['{"plugins":[{"plugin":"nx-n64-audio"}]}', '{"plugins":[{"plugin":"nx-n64-audio"}]}'],
  ])('keeps the layout of %j', async (before, after) => {
    const tree = await initialised({ Makefile: MAKEFILE, 'nx.json': before });
    expect(tree.read('nx.json', 'utf8')).toBe(after);
  });

  it('adds only the ignore rules that are missing', async () => {
    const tree = await initialised({ Makefile: MAKEFILE, '.gitignore': '/build/\r\nextracted\r\n.nx/*' });
    expect(tree.read('.gitignore', 'utf8')).toBe(
      '/build/\r\nextracted\r\n.nx/*\r\n\r\n# nx-n64-audio\r\nnode_modules/\r\n',
    );
  });

  it('does not ignore the folder that holds a build folder', async () => {
    const tree = await initialised({ [CONFIG]: 'game: oot\npaths: { build: game/out }' });
    expect(tree.read('.gitignore', 'utf8')).toMatch(/\.nx\/\ngame\/out\/\nextracted\/\n$/);
  });

  it('adopts a decomp below the root', async () => {
    const tree = await initialised({ 'games/oot/Makefile': MAKEFILE }, { directory: 'games/oot' });
    expect(tree.read('games/oot/Makefile', 'utf8')).toContain(
      'N64_AUDIO ?= ../../node_modules/.bin/n64-audio',
    );
    expect(tree.read(`games/oot/${CONFIG}`, 'utf8')).toContain('=../../../../node_modules/nx-n64-audio/');
    expect([tree.exists('nx.json'), tree.exists('games/oot/nx.json')]).toEqual([true, false]);
  });

  it('leaves the sources of a project that is set up', async () => {
    const tree = exampleTree('game');
    const before = contentsOf(tree);
    await run(tree);
    expect(contentsOf(tree)).toMatchObject(before);
    expect(tree.exists(CONFIG)).toBe(false);
  });
});

describe('the Makefile', () => {
  const unhooked = (text) =>
    text.replace(/^else # nx-n64-audio[^]*?(?=^endif # nx)/gm, '').replace(/^.*# nx-n64-audio\r?\n/gm, '');

  it.each(['\n', '\r\n'])('gains marked lines and loses none, with %j', async (end) => {
    const files = { Makefile: MAKEFILE.replaceAll('\n', end), 'tools/Makefile': TOOLS_MAKEFILE };
    const tree = await initialised(files);
    for (const [path, text] of Object.entries(files)) {
      expect(tree.read(path, 'utf8')).toContain('ifdef USE_TOOLS_AUDIO');
      expect(unhooked(tree.read(path, 'utf8'))).toBe(text);
    }
  });

  it('is left alone when asked, or when it has no audio rules', async () => {
    expect((await initialised({ Makefile: MAKEFILE }, { skipMakefile: true })).read('Makefile', 'utf8')).toBe(
      MAKEFILE,
    );
    const tree = treeOf({ Makefile: 'all:\n\tcc -DOOT_VERSION=1 game.c\n' });
    expect(await run(tree)).toContain('[not-hooked]');
    expect(tree.read('Makefile', 'utf8')).not.toContain('n64-audio');
  });

  it('loses no line, whatever order the lines are in', () => {
    const lines = MAKEFILE.split('\n').filter((line) => !line.endsWith('\\'));
    const keepsAll = (some) => {
      const text = `${some.join('\n')}\n`;
      expect(unhooked(hookMakefile(text, 'n64-audio') ?? text)).toBe(text);
    };
    fc.assert(fc.property(fc.shuffledSubarray(lines), keepsAll), { seed: 5, numRuns: 300 });
  });
});
