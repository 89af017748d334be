import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder } from '../../plugin/build/testing/folder';
import { noiseWav, sineWav } from '../../plugin/commands/scaffold/testing/decomp';
import { buildTree, exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { writeWav } from '../../plugin/audio/samples/formats/wav-write';
import { songText, START } from '../../plugin/import/gameboy/testing/songs';
import { moduleFile } from '../../plugin/import/tracker/testing/modules';
import { midiFile, note } from '../../plugin/import/midi/testing/songs';
import { describeWithFile, repoRoot } from '../support/shared';

const FLUID = '/usr/share/sounds/sf2/FluidR3_GM.sf2';
const SONG = '/usr/share/games/openttd/baseset/openmsx/relax_song.mid';
const GUIDES = join(repoRoot, 'docs/guides');
const MEMORY = /-over-budget$|^fonts-evict$/;

/** The files that the guides tell a reader to bring. */
function bring(folder) {
  const hum = Int16Array.from({ length: 110 * 4000 }, (_, i) => 8000 * Math.sin((i * Math.PI) / 10));
  const files = {
    'horn.wav': sineWav(57),
    'cowbell.wav': noiseWav(),
    'door.wav': noiseWav(),
    'recordings/piano_C3.wav': sineWav(48),
    'recordings/piano_C5.wav': sineWav(72),
    'recordings/drums/kick.wav': noiseWav(),
    'recordings/effects/door.wav': noiseWav(),
    'overture.ogg': writeWav({ rate: 4000, channels: [hum] }),
    'tune.mml': '#0 c d e f g4 g4',
    'port.txt': '#amk 2\n#0 @0 c4 @30 e4',
    'cave.xm': moduleFile('xm', ['60 i1', '64']).bytes,
    'pokecrystal/audio/music/route1.asm': songText({ 1: `${START} / note C_, 4 / sound_ret` }),
    'song.mid': readFileSync(SONG),
    'jingle.mid': midiFile([[note(0, 48, 72)]]),
    // Sets a volume, waits and ends.
    'remix.zseq': Buffer.from('d320db50fd30ff', 'hex'),
  };
  for (const [path, bytes] of Object.entries(files)) folder.write(path, bytes);
}

/** Each command of a guide that adds to a project, as the generator's name and its options. `sfx` needs a game. */
function commandsOf(guide) {
  const lines = readFileSync(join(GUIDES, guide), 'utf8').matchAll(
    /^npx nx g nx-n64-audio:(?!init|sfx)(\w+) (\w+)(.*)/gm,
  );
  return [...lines].map(([, generator, name, flags]) => {
    const options = [...flags.matchAll(/ --([\w-]+)(?: (?!--)(\S+))?/g)].map(([, flag, value]) => [
      flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
      value ?? true,
    ]);
    return [generator, { name, ...Object.fromEntries(options) }];
  });
}

/** As Nx hands options on: typed by the generator's schema, and here with the reader's files found. */
function typed(generator, options, folder) {
  const { properties } = JSON.parse(
    readFileSync(join(repoRoot, 'generators', generator, 'schema.json'), 'utf8'),
  );
  const convert = (name, value) => {
    if (['from', 'song'].includes(name)) return value === FLUID ? value : folder.path(value);
    if (JSON.stringify(properties[name]).includes('"array"')) return value.split(',');
    return /^\d+$/.test(value) ? Number(value) : value;
  };
  return Object.fromEntries(
    Object.entries(options)
      .filter(([name]) => name !== 'dryRun')
      .map(([name, value]) => [name, convert(name, value)]),
  );
}

describeWithFile(FLUID)('with FluidR3', () => {
  describeWithFile(SONG)('every example loads in the usual scenes', () => {
    const guides = readdirSync(GUIDES).filter((guide) => guide !== 'sm64.md' && commandsOf(guide).length > 0);

    test.each(guides)(
      '%s',
      async (guide) => {
        const [folder, tree] = [new Folder(), exampleTree()];
        let printed = '';
        try {
          bring(folder);
          for (const [generator, options] of commandsOf(guide)) {
            // The guides speak of a game's fonts by number, and the example has only two.
            if (/^\d+$/.test(options.font)) options.font = '1';
            const { default: run } = require(`../../generators/${generator}/generator`);
            printed += `${await printedBy(() => run(tree, typed(generator, options, folder)))}\n`;
          }
        } finally {
          folder.remove();
        }
        const { ok, diagnostics, assets } = await buildTree(tree);
        expect(diagnostics.filter(({ code, severity }) => severity === 'error' || MEMORY.test(code))).toEqual(
          [],
        );
        expect(ok).toBe(true);
        // What a generator last said of a font's size is what the build finds.
        const said = new Map(
          [...printed.matchAll(/^(\w+) takes (\d+) bytes/gm)].map(([, name, size]) => [name, size]),
        );
        for (const { facts } of assets.fonts.filter(({ facts }) =>
          ['Orchestra', 'SongFont'].includes(facts.name),
        ))
          expect(Number(said.get(facts.name))).toBe(facts.size);
        for (const [quoted] of readFileSync(join(GUIDES, guide), 'utf8').matchAll(/^Orchestra takes .*/gm))
          expect(printed).toContain(quoted);
      },
      600_000,
    );
  });
});
