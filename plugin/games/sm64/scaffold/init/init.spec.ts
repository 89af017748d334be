import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { init } from '../../../../commands/scaffold/init';
import { buildTree, contentsOf, printedBy, treeOf } from '../../../../commands/scaffold/testing/tree';
import { defaultVariables } from './variables';

const makefile = (settings = 'BUILD_DIR := build/$(VERSION)', more = '') => `VERSION ?= us
${settings}
SOUND_BIN_DIR := $(BUILD_DIR)/sound
DUMMY != ./extract_assets.py $(VERSION) >&2 || echo FAIL
DUMMY != $(MAKE) -s -C tools >&2 || echo FAIL

$(BUILD_DIR)/%.aifc: %.aiff
\t$(VADPCM_ENC) $< $@

$(SOUND_BIN_DIR)/sound_data.ctl: $(SOUND_SAMPLE_AIFCS)
\ttools/assemble_sound.py $@ $(C_DEFINES) $$(cat $(ENDIAN_BITWIDTH))

$(SOUND_BIN_DIR)/sound_data.o: $(SOUND_BIN_DIR)/sound_data.ctl
${more}`;

const DECOMP = {
  Makefile: makefile(),
  'tools/Makefile': 'PROGRAMS := textconv vadpcm_enc\nall: $(PROGRAMS)\n',
  'extract_assets.py': 'import os\ndef main():\n    rows = read_asset_map()\n',
  'sound/sequences.json': '{}',
};

async function adopt(more = {}, options = {}) {
  const tree = treeOf({ ...DECOMP, ...more });
  const printed = await printedBy(() => init(tree, options));
  const text = (path) => tree.read(path, 'utf8');
  return { tree, printed, text, config: parse(text('sound/audio.yml')) };
}

it('hooks the three scripts by adding lines, once', async () => {
  const { tree, text, config, printed } = await adopt({ 'baserom.eu.z64': '' });
  expect(config).toEqual({ game: 'sm64', version: 'eu' });
  expect(printed).not.toContain('not-hooked');
  expect(text('Makefile')).toContain(
    'build --quiet -c $(VERSION) --build-dir $(BUILD_DIR) -- -U_FINALROM $(C_DEFINES)\n',
  );
  expect(text('Makefile')).toContain(
    'extract --missing -c $(VERSION) >&2 && WITH_N64_AUDIO=1 ./extract_assets.py',
  );
  const undone = text('Makefile')
    .replace(/^(else|ifndef \w+) # nx-n64-audio\n[^]*?^endif # nx-n64-audio\n/gm, '')
    .replace(/^.*# nx-n64-audio.*\n/gm, '');
  expect(undone.trimStart()).toBe(DECOMP.Makefile);
  expect(text('tools/Makefile')).toContain('PROGRAMS := $(filter-out');
  expect(text('extract_assets.py')).toContain('\n        rows = {');
  expect(text('.gitignore')).not.toContain('sound');
  const once = contentsOf(tree);
  await printedBy(() => init(tree));
  expect(contentsOf(tree)).toEqual(once);
});

it('writes the rules that the guide shows', async () => {
  const guide = readFileSync(join(__dirname, '../../../../../docs/guides/sm64.md'), 'utf8');
  const rules = /```make\n([^]*?)\n```/.exec(guide)[1].split('\n');
  expect((await adopt()).text('Makefile').split('\n')).toEqual(expect.arrayContaining(rules));
});

it("takes a fork's build folder, and a port's machine", async () => {
  const fork = await adopt({
    Makefile: makefile('CONSOLE ?= n64\nBUILD_DIR := build/$(VERSION)_$(CONSOLE)'),
  });
  expect(fork.config).toEqual({ game: 'sm64', version: 'us', paths: { build: 'build/$(VERSION)_n64' } });
  expect(fork.text('.gitignore')).toMatch(/^build\/$/m);

  const choice =
    'TARGET_N64 ?= 0\nifeq ($(TARGET_N64),1)\nBUILD_DIR := b\nelse\nBUILD_DIR := build/$(VERSION)_pc\nendif';
  const port = await adopt({ Makefile: makefile(`${choice}\nSRC := src/pc\nTARGET_BITS ?= 32`) });
  expect(port.config).toMatchObject({
    endian: 'little',
    pointerBits: 32,
    paths: { build: 'build/$(VERSION)_pc' },
  });
  expect(port.text('Makefile')).toContain('$(BUILD_DIR) $$(cat $(ENDIAN_BITWIDTH)) --');
});

it('says what it cannot hook, and then leaves the tools that extraction needs', async () => {
  const own = 'x.aifc: x.aiff\n\t$(VADPCM_ENC) $< $@\n';
  const { printed, text } = await adopt({
    Makefile: makefile(undefined, own),
    'extract_assets.py': 'pass\n',
  });
  expect(printed).toContain('still extracted by the original tools');
  expect(printed).toContain('this still needs the original sound tools');
  expect(text('tools/Makefile')).toBe(DECOMP['tools/Makefile']);
  expect((await adopt({ Makefile: 'all:\n' })).printed).toContain('no rule for sound_data.ctl');
});

it("leaves out a variable that depends on make's functions", () => {
  const text = 'A := $(shell x)\nifeq ($(A),1)\nB := 1\nelse\nB := 2\nendif\nC = 1\nC += $(V) # c\nV := no\n';
  expect(Object.fromEntries(defaultVariables(text, { V: 'us' }))).toEqual({ V: 'us', C: '1 us' });
});

it('makes a starter in an empty folder, which builds for the machine that make names', async () => {
  const tree = treeOf({});
  await printedBy(() => init(tree, { game: 'sm64' }));
  const target = { buildDir: 'build/pc', endian: 'little', pointerBits: 64 };
  const { diagnostics, outputs } = await buildTree(tree, { target });
  expect(diagnostics).toEqual([]);
  // A little-endian table of two sequences, with the first one's offset in eight bytes.
  expect(outputs['pc/sound/sequences.bin'].toString('hex', 0, 16)).toBe('03000200000000003000000000000000');
});
