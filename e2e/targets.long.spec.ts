import { KICK, MEADOW, setTempo, TABLE } from '../plugin/build/testing/edits';
import { OUT } from '../plugin/build/testing/folder';
import { Workspace } from './support/workspace';

let workspace;
afterEach(() => workspace.dispose());

test('each stage builds its outputs and what it needs', () => {
  workspace = new Workspace();
  const added = (stage) => {
    const before = workspace.files();
    workspace.nx('run', `audio:${stage}`);
    return [
      ...new Set(
        workspace
          .files()
          .filter((name) => !before.includes(name))
          .map((name) => name.split('/')[0]),
      ),
    ];
  };
  expect(added('sfc')).toEqual(['samples', 'soundfonts']);
  expect(added('sampleconv')).toEqual([]);
  expect(added('sbc')).toEqual(['samplebanks']);
  expect(added('seq-assemble')).toEqual(['sequences']);
  expect(added('afile-sizes')).toEqual(['sequence_sizes.h', 'soundfont_sizes.h']);
  expect(added('atblgen')).toEqual([
    'audiobank_padding.o',
    'samplebank_table.h',
    'sequence_font_table.o',
    'soundfont_table.h',
  ]);
  expect(workspace.hashes()).toEqual(workspace.cleanBuild());
});

test('a decomp below the root builds, with or without batching, and explains itself', () => {
  workspace = new Workspace({ into: 'mes jeux/été' });
  workspace.nx('build', 'audio', '--batch=false');
  expect(workspace.files(`mes jeux/été/${OUT}`)).toContain('sequences/Meadow.o');
  setTempo(workspace, 60, `mes jeux/été/${MEADOW}`);
  expect(workspace.nx('build', 'audio', '--explain')).toContain(`built ${MEADOW}: it changed`);
  expect(workspace.nx('build', 'audio', '--explain')).not.toContain('it changed');
  workspace.replace(`mes jeux/été/${MEADOW}`, 'tempo', 'tempi');
  expect(workspace.tryNx('build', 'audio').output).toContain(`mes jeux/été/${MEADOW}:`);
});

test('the executors work in hand-written targets, without the inferred project', () => {
  workspace = new Workspace();
  workspace.write('nx.json', JSON.stringify({ cacheDirectory: '.nx/cache', analytics: false }));
  const stages = ['sampleconv', 'sbc', 'sfc', 'seq-assemble', 'atblgen', 'afile-sizes'];
  const targets = Object.fromEntries(stages.map((stage) => [stage, { executor: `nx-n64-audio:${stage}` }]));
  targets.sbc.configurations = { 'gc-us': { version: 'gc-us' } };
  targets.convert = {
    executor: 'nx-n64-audio:sampleconv',
    options: { input: KICK, output: 'out/kick.aifc' },
  };
  workspace.write('project.json', JSON.stringify({ name: 'game', targets }));

  workspace.nx('run-many', '-t', ...stages, 'convert');
  expect(workspace.hashes()).toEqual(workspace.cleanBuild());
  expect(workspace.read('out/kick.aifc')).toEqual(workspace.read(`${OUT}/samples/BandBank/Kick.aifc`));
  workspace.nx('run', 'game:sbc', '-c', 'gc-us');
  expect(workspace.exists('build/gc-us/assets/audio/samplebanks/BandBank.o')).toBe(true);
});

test('a warning shows in the build that finds it and in the cached one after', () => {
  workspace = new Workspace();
  workspace.replace(TABLE, /.*\(Lantern,.*\n/, '');
  for (let run = 0; run < 2; run++)
    expect(workspace.nx('build', 'audio')).toMatch(/Lantern.seq:\d+:\d+: warning/);
});
