import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MEADOW, setTempo } from '../../plugin/build/testing/edits';
import { OUT } from '../../plugin/build/testing/folder';
import { repoRoot } from './shared';

export const MEADOW_OBJECT = `${OUT}/sequences/Meadow.o`;

/** The `targetDefaults` that Nx's own presets write. */
export const USUAL_DEFAULTS = {
  namedInputs: { default: ['{projectRoot}/**/*'], production: ['default'] },
  targetDefaults: { build: { cache: true, dependsOn: ['^build'], inputs: ['production', '^production'] } },
};

/** The `project.json` that docs/commands.md shows. */
export function documentedProject() {
  const page = readFileSync(join(repoRoot, 'docs/commands.md'), 'utf8');
  return /```json\n(\{\n {2}"name": "game"[^]*?)```/.exec(page)[1];
}

/** Adds a project `game`, whose cached targets each copy an object, and tell Nx so in a different way. */
export function addDependents(workspace) {
  const copying = (name, target, input) => ({
    command: `node -e "fs.copyFileSync('${MEADOW_OBJECT}', 'build/${name}.o')"`,
    cache: true,
    dependsOn: [{ projects: ['audio'], target }],
    inputs: [input],
    outputs: [`{workspaceRoot}/build/${name}.o`],
  });
  const targets = {
    direct: copying('direct', 'build', { dependentTasksOutputFiles: '**/*' }),
    objects: copying('objects', 'build', { dependentTasksOutputFiles: '**/*.o', transitive: true }),
    staged: copying('staged', 'seq-assemble', { dependentTasksOutputFiles: '**/*.o' }),
  };
  workspace.write('game/project.json', JSON.stringify({ name: 'game', targets }));
}

/** Those targets run again when the object changes, and only then. */
export function expectDependentsFollow(workspace, names) {
  const run = () => workspace.nx('run-many', '-t', ...names, '--output-style=static');
  run();
  const before = workspace.read(MEADOW_OBJECT);
  setTempo(workspace, 60);
  run();
  expect(workspace.read(MEADOW_OBJECT)).not.toEqual(before);
  for (const name of names) expect(workspace.read(`build/${name}.o`)).toEqual(workspace.read(MEADOW_OBJECT));
  workspace.append(MEADOW, '// The same bytes.\n');
  expect(run().match(/game:\w+ +\[(local cache|existing outputs)/g)).toHaveLength(names.length);
}

/** Commits the workspace, edits a file, and gives the projects that `nx affected` would run. */
export function affectedBy(workspace, path) {
  if (!workspace.exists('.git')) workspace.run('git', ['init', '--quiet']);
  workspace.run('git', ['add', '.']);
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  workspace.run('git', [...author, 'commit', '--quiet', '-m', 'Test']);
  workspace.append(path, '\n');
  return JSON.parse(
    /^\[.*\]$/m.exec(workspace.nx('show', 'projects', '--affected', '--base=HEAD', '--json')),
  ).sort();
}
