import { EXTRACTED, KICK, MEADOW, setTempo } from '../plugin/build/testing/edits';
import { differing, OUT } from '../plugin/build/testing/folder';
import {
  addDependents,
  affectedBy,
  documentedProject,
  expectDependentsFollow,
  MEADOW_OBJECT,
  USUAL_DEFAULTS,
} from './support/dependents';
import { Workspace } from './support/workspace';

const made = [];
const checkout = (settings) => made[made.push(new Workspace(settings)) - 1];
afterEach(() => Promise.all(made.splice(0).map((workspace) => workspace.dispose())));

test('a cached target that depends on a stage follows its outputs', () => {
  const workspace = checkout();
  addDependents(workspace);
  expectDependentsFollow(workspace, ['staged']);
});

test.each([false, true])('the usual targetDefaults leave nothing stale; daemon: %s', (daemon) => {
  const workspace = checkout({ daemon });
  workspace.configureNx(USUAL_DEFAULTS);
  const path = `${EXTRACTED}/${MEADOW}`;
  workspace.move(MEADOW, path);
  expect(workspace.nx('build', 'audio')).toContain('[nx-cached]');
  const hashes = workspace.hashes();
  workspace.remove('build');
  workspace.nx('build', 'audio');
  expect(workspace.hashes()).toEqual(hashes);
  setTempo(workspace, 60, path);
  workspace.nx('build', 'audio');
  expect(differing(hashes, workspace.hashes())).toEqual(['sequences/Meadow.o']);
});

test('the migration takes build out of those defaults', () => {
  const workspace = checkout();
  workspace.configureNx(USUAL_DEFAULTS);
  const { generators } = JSON.parse(workspace.read('node_modules/nx-n64-audio/migrations.json'));
  const migrations = Object.entries(generators).map(([name, rest]) => ({
    ...rest,
    name,
    package: 'nx-n64-audio',
  }));
  workspace.write('migrations.json', JSON.stringify({ migrations }));
  workspace.env.NX_MIGRATE_SKIP_INSTALL = workspace.env.NX_MIGRATE_USE_LOCAL = 'true';
  workspace.nx('migrate', '--run-migrations');
  const { targets } = JSON.parse(workspace.nx('show', 'project', 'audio', '--json'));
  expect([targets.build.cache, targets['sfc-pack'].cache]).toEqual([false, true]);
  expect(workspace.nx('build', 'audio')).not.toContain('[nx-cached]');
});

test("options reach build from the command line and from the project's own project.json", () => {
  const workspace = checkout();
  workspace.replace(MEADOW, /tempo +\d+/, 'tempo FAST + EXTRA');
  workspace.nx('build', 'audio', '--define', 'FAST=100', '--define=EXTRA=(1 + 1)');
  const hashes = workspace.hashes();
  const build = { options: { define: ['FAST=101', 'EXTRA=1'] } };
  workspace.write('assets/audio/project.json', JSON.stringify({ name: 'audio', targets: { build } }));
  workspace.remove('build');
  workspace.nx('build', 'audio');
  expect(workspace.hashes()).toEqual(hashes);
});

test('the declared outputs are all that another machine needs', () => {
  const [here, there] = [checkout(), checkout()];
  for (const workspace of [here, there]) addDependents(workspace);
  const { targets } = JSON.parse(here.nx('show', 'project', 'audio', '--json'));
  const declared = (target) => {
    const globs = target.outputs.map((glob) =>
      glob.replace('{workspaceRoot}/', '').replace('{options.version}', 'ntsc-1.0'),
    );
    return here
      .files('build')
      .map((name) => `build/${name}`)
      .filter((path) => require('picomatch')(globs, { dot: true })(path));
  };
  here.nx('build', 'audio');
  const outputs = here.files().map((name) => `${OUT}/${name}`);
  const stages = Object.values(targets).filter(({ options }) => options.stage && !options.pack);
  expect(declared(targets.build)).toEqual(outputs);
  expect(stages.flatMap(declared).sort()).toEqual(outputs);

  for (const path of outputs) there.write(path, here.read(path));
  there.nx('run', 'game:direct', '--exclude-task-dependencies');
  expect(there.read('build/direct.o')).toEqual(here.read(MEADOW_OBJECT));
  there.remove('build');
  there.nx('run', 'audio:seq-assemble', '--exclude-task-dependencies');
  expect(there.read(MEADOW_OBJECT)).toEqual(here.read(MEADOW_OBJECT));
});

test('the project.json in the docs works as shown, beside a package.json with no name', () => {
  const workspace = checkout();
  workspace.write('package.json', '{}');
  workspace.write('game/project.json', documentedProject());
  workspace.write('jingle.wav', workspace.read(KICK));
  workspace.write('Makefile', `rom.o: ${MEADOW_OBJECT}\n\tcp $< $@\n`);
  workspace.nx('run-many', '-t', 'fonts', 'jingle', 'rom');
  expect(workspace.read('rom.o')).toEqual(workspace.read(MEADOW_OBJECT));
  expect(workspace.read('out/jingle.aifc')).toEqual(workspace.read(`${OUT}/samples/BandBank/Kick.aifc`));
  expect(workspace.exists('build/pal-1.1/assets/audio/soundfonts/Band.o')).toBe(true);

  expect(affectedBy(workspace, MEADOW)).toEqual(['audio', 'game']);
  expect(affectedBy(workspace, 'include/notation.h')).toEqual(['audio', 'game']);
  expect(affectedBy(workspace, 'src/audio.c')).toEqual([]);
});
