import { logger } from '@nx/devkit';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sequence from '../../generators/sequence/generator';
import sfx from '../../generators/sfx/generator';
import { readRecording } from '../../plugin/audio/samples/recording';
import { build } from '../../plugin/build/build';
import { CONFIG } from '../../plugin/build/testing/edits';
import { Folder } from '../../plugin/build/testing/folder';
import { render } from '../../plugin/commands/render/render';
import { sineWav } from '../../plugin/commands/scaffold/testing/decomp';
import { treeOf } from '../../plugin/commands/scaffold/testing/tree';
import { listedObjects } from '../../plugin/games/zelda/tables/spec';
import { midiFile, note } from '../../plugin/import/midi/testing/songs';
import { Log, sourceFile } from '../../plugin/support/diagnostics';
import { describeShared, describeWithTools, needing, sharedPath } from '../support/shared';

/** A folder that holds checkouts of zeldaret/oot and zeldaret/mm, by those names. */
const CHECKOUTS = process.env.N64_AUDIO_CHECKOUTS ?? '';
const PARTS = ['include', 'spec', 'src/audio', 'src/buffers', 'assets/audio'];
const SEGMENTS = { Audiobank: 'soundfonts', Audioseq: 'sequences', Audiotable: 'samplebanks' };
const describeCheckouts = needing('the checkouts', CHECKOUTS !== '' && existsSync(CHECKOUTS), false);

async function generate(folder, run) {
  const tree = treeOf(Object.fromEntries(folder.files('.').map((name) => [name, folder.read(name)])));
  await run(tree);
  for (const { path, content } of tree.listChanges()) folder.write(path, content);
}

/** Links the objects that the game's spec lists for the three segments, and gives the symbols. */
function link(folder, { project, reader }) {
  const objects = [...listedObjects({ ...project, reader }, new Log())];
  const sections = Object.entries(SEGMENTS).map(([name, kind]) => {
    const own = objects.filter((path) => path.includes(`/assets/audio/${kind}/`));
    return `.${name} 0 : { ${own.map((path) => `${path}(.data .rodata)`).join(' ')} }`;
  });
  folder.write('audio.ld', `SECTIONS { ${sections.join('\n')} /DISCARD/ : { *(*) } }`);
  const run = (tool, ...args) =>
    execFileSync(`mips-linux-gnu-${tool}`, args, { cwd: folder.root }).toString();
  run('ld', '--no-check-sections', '-T', 'audio.ld', '-o', 'audio.elf');
  return run('nm', 'audio.elf');
}

/** The last second at which a render is loud. */
async function soundsUntil(folder, options) {
  expect(await render({ ...options, out: 'out.wav' }, { root: folder.root, cwd: folder.root })).toBe(true);
  const { channels, rate } = await readRecording(sourceFile('out.wav', folder.read('out.wav')), new Log());
  const peak = channels[0].reduce((most, value) => Math.max(most, value), 100);
  return channels[0].findLastIndex((value) => value > peak / 2) / rate;
}

function replacesAndAdds(game, id, symbol) {
  test(
    game,
    async () => {
      const folder = new Folder().copyFrom(sharedPath('corpus', game, 'workspace/extracted'), 'extracted');
      jest.spyOn(logger, 'log').mockImplementation(() => {});
      for (const stream of [process.stdout, process.stderr])
        jest.spyOn(stream, 'write').mockReturnValue(true);
      try {
        for (const part of PARTS) folder.copyFrom(join(CHECKOUTS, game, part), part);
        folder.write(CONFIG, readFileSync(sharedPath('corpus', game, 'workspace', CONFIG)));
        folder.write('beep.wav', sineWav(69));
        folder.write('song.mid', midiFile([[note(4 * 48, 12, 60)]]));
        await generate(folder, async (tree) => {
          await sequence(tree, { name: 'Mine', from: `${tree.root}/song.mid`, replace: id, asSource: true });
          await sfx(tree, { name: 'Beep', from: `${tree.root}/beep.wav` });
        });
        const built = await build(folder.root);
        expect(built.ok).toBe(true);
        expect(link(folder, built)).toMatch(new RegExp(`(?=[^]* ${symbol}_Start\n)(?=[^]*_Beep_Off\n)`));
        expect(await soundsUntil(folder, { sequence: id })).toBeCloseTo(2.1, 0);
        expect(await soundsUntil(folder, { sfx: 'NA_SE_EV_BEEP' })).toBeCloseTo(0.2, 1);
      } finally {
        jest.restoreAllMocks();
        folder.remove();
      }
    },
    600_000,
  );
}

describeShared("the corpus's extracted files", () =>
  describeCheckouts('in the real decompilations', () =>
    describeWithTools('mips-linux-gnu-ld')('take a song and a sound effect, link and play', () => {
      replacesAndAdds('oot', 'NA_BGM_TITLE', 'Sequence_30');
      replacesAndAdds('mm', 'NA_BGM_TERMINA_FIELD', 'Sequence_2');
    }),
  ),
);
