import { addDependents, expectDependentsFollow } from './support/dependents';
import { Workspace } from './support/workspace';

let workspace;
beforeEach(() => (workspace = new Workspace()));
afterEach(() => workspace.dispose());

test('nx build audio builds the example, and refuses an unknown version', () => {
  expect(workspace.nx('build', 'audio')).toMatch(/ntsc-1.0: built 13 samples/);
  expect(workspace.hashes()).toEqual(workspace.cleanBuild());
  expect(workspace.tryNx('build', 'audio', '-c', 'pal-1.2')).toEqual({
    status: 1,
    output: expect.stringContaining('unknown version "pal-1.2"'),
  });
});

test('a cached target that depends on build follows its outputs', () => {
  addDependents(workspace);
  expectDependentsFollow(workspace, ['direct', 'objects']);
});

test('what the package lets others import resolves', () => {
  const paths = [
    '',
    '/package.json',
    '/executors.json',
    '/generators.json',
    '/migrations.json',
    '/schemas/audio.schema.json',
    '/schemas/soundfont.xsd',
    '/executors/build/schema.json',
    '/generators/init/schema.json',
    '/dist/executors/sfc/executor',
    '/dist/generators/init/generator.js',
    '/dist/plugin/cli/main.js',
  ];
  const script = `
    for (const path of ${JSON.stringify(paths)}) require.resolve('nx-n64-audio' + path);
    import('nx-n64-audio').then(({ createNodes }) => console.log(createNodes[0]));`;
  expect(workspace.run(process.execPath, ['-e', script])).toContain('assets/audio/audio.yml');
  expect(workspace.files('node_modules/nx-n64-audio/dist').filter((name) => name.endsWith('.d.ts'))).toEqual([
    'plugin/index.d.ts',
  ]);
});
