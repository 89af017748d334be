import fc from 'fast-check';
import { parse } from 'yaml';
import { buildTree, exampleTree, printedBy, treeOf } from '../../plugin/commands/scaffold/testing/tree';
import { hookToolsMakefile } from '../../plugin/games/zelda/scaffold/init/makefile';
import { MAKEFILE } from '../../plugin/games/zelda/scaffold/init/testing/makefile';
import init from './generator';

const CONFIG = 'assets/audio/audio.yml';
const COMPILER = 'tools/audio/soundfont_compiler.c';
const READER = 'tools/audio/sampleconv/src/container/wav.c';
const OLD_TOOLS = {
  [COMPILER]: 'float calc_tuning(int basenote) { return pitch_frequencies[basenote]; } // no detune',
  [READER]: 'smpl.unity_note = swap(smpl.unity_note); out->base_note = 60; header = { .unity_note = 0 };',
};
const NEW_READER = 'int base_note = smpl.unity_note;';
const NEW_COMPILER = 'calc_tuning(sample->detune); x = pitch_frequencies[78 - basenote];';

async function run(tree) {
  const printed = await printedBy(() => init(tree));
  return { printed, text: (path) => tree.read(path, 'utf8') };
}
const adopt = (files) => run(treeOf({ Makefile: MAKEFILE, ...files }));

describe("a fork's own tools", () => {
  it.each([
    [OLD_TOOLS, { baseNotes: 'mirrored', smplNotes: 'ignored', fineTuning: 'ignored' }],
    [
      { [READER]: NEW_READER, [COMPILER]: `${OLD_TOOLS[COMPILER]}\nx = s->detune;` },
      { baseNotes: 'mirrored' },
    ],
    [{ [READER]: NEW_READER, [COMPILER]: NEW_COMPILER }, {}],
  ])('settle how tunings are read, case %#', async (files, settings) => {
    const { printed, text } = await adopt(files);
    expect(parse(text(CONFIG))).toEqual({ game: 'oot', version: 'ntsc-1.0', ...settings });
    for (const [key, value] of Object.entries(settings)) expect(printed).toContain(`"${key}: ${value}"`);
  });

  it.each(['# ours\ngame: oot\nsmplNotes: read', '{ game: oot, smplNotes: read } # ours\n'])(
    'fill in what %j leaves open',
    async (config) => {
      const { text } = await adopt({ ...OLD_TOOLS, [CONFIG]: config });
      expect(parse(text(CONFIG))).toEqual({ game: 'oot', smplNotes: 'read', fineTuning: 'ignored' });
      expect(text(CONFIG)).toContain('# ours');
    },
  );

  it('make a build warn until audio.yml has those settings', async () => {
    const tree = exampleTree('', OLD_TOOLS);
    const warned = async () =>
      (await buildTree(tree)).diagnostics
        .filter(({ code }) => code === 'tools-differ')
        .map(({ place }) => place.file);
    expect((await warned()).sort()).toEqual([READER, COMPILER]);
    await run(tree);
    expect(await warned()).toEqual([]);
  });
});

describe('the hook', () => {
  const FORK = `ABI := n32\nASFLAGS += -mabi=$(ABI)\nCPP_DEFINES += -DNDEBUG\n${MAKEFILE}`;

  it("passes on make's ABI and macros", async () => {
    const { text } = await adopt({ Makefile: FORK });
    expect(text('Makefile')).toContain(
      '-c $(VERSION) --abi $(ABI)\nN64_AUDIO_DEFINES := -UNDEBUG $(CPP_DEFINES)\n',
    );
    expect(text('Makefile')).toContain('$(N64_AUDIO_FLAGS) -- $(N64_AUDIO_DEFINES)\n');
    expect(parse(text(CONFIG)).abi).toBe('n32');
  });

  it('of an earlier release is brought up to date, unless it was edited', async () => {
    const current = (await adopt({ Makefile: FORK })).text('Makefile');
    const earlier = current
      .replace(/--abi .*\n.*/, '$$(CPP_DEFINES)')
      .replace(' -- $(N64_AUDIO_DEFINES)', '');
    const renewed = await adopt({ Makefile: earlier });
    expect([renewed.text('Makefile'), renewed.printed]).toEqual([
      current,
      expect.stringContaining('up to date'),
    ]);

    const edited = earlier.replace('FLAGS := -c', 'FLAGS := --explain -c');
    const kept = await adopt({ Makefile: edited });
    expect([kept.text('Makefile'), kept.printed]).toEqual([
      edited,
      expect.stringContaining('has been edited'),
    ]);
  });

  it.each([
    '$(V)$(MAKE) -C audio',
    '@+make -j4 -C ./audio/ clean',
    'cd audio && ${MAKE}',
    '$(Q) $(MAKE) -Caudio',
  ])('switches off %j in tools/Makefile', async (command) => {
    const others = 'all:\n\t$(call print,Building audio tools...)\n\t$(MAKE) -C audiofile\n';
    const { printed, text } = await adopt({ 'tools/Makefile': `${others}\t${command}\n` });
    expect(text('tools/Makefile')).toBe(
      `${others}ifdef USE_TOOLS_AUDIO # nx-n64-audio\n\t${command}\nendif # nx-n64-audio\n`,
    );
    expect(printed).not.toContain('not-hooked');
  });

  it.each([
    ['tools/Makefile', 'SUBDIRS := fado audio\n', 'may still compile'],
    ['tools/Makefile', 'all:\n\t$(MAKE) -C audio && $(MAKE) -C fado\n', 'may still compile'],
    ['Makefile', `${MAKEFILE}jingle:\n\t$(SAMPLECONV) vadpcm a b\n`, 'original audio tools'],
    ['Makefile', `${MAKEFILE}$(BUILD_DIR)/assets/audio/sequences/%.o: songs/%.mus\n\tmus $<\n`, "fork's own"],
    [
      'Makefile',
      `${MAKEFILE}SEQ_CPPFLAGS := -D_LANGUAGE_ASEQ -I include -I songs\n`,
      'does not pass them on',
    ],
  ])('says what it leaves in %s, case %#', async (path, text, message) => {
    const { printed } = await adopt({ [path]: text });
    expect(printed.match(/\[not-hooked\]/g)).toHaveLength(1);
    expect(printed).toMatch(new RegExp(`${path}:\\d+.*${message}`));
  });

  it('changes any tools/Makefile at most once', () => {
    const parts = fc.constantFrom(
      '\t',
      '\n',
      '\n\t',
      '$(MAKE)',
      '$(V)',
      ' -C ',
      'audio',
      ' ',
      '&&',
      '#',
      'cd ',
    );
    const property = fc.property(fc.array(parts, { maxLength: 40, size: 'max' }), (some) => {
      const once = hookToolsMakefile(`\t$(MAKE) -C audio${some.join('')}\n`);
      return hookToolsMakefile(once) === once;
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});
