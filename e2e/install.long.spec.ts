import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLE, Folder } from '../plugin/build/testing/folder';
import { repoRoot, sharedPath } from './support/shared';
import { Workspace } from './support/workspace';

const { devDependencies } = require('../package.json');
const hack = sharedPath('corpus/hack/workspace');
const folders = [];
afterAll(() => folders.forEach((folder) => folder.remove()));

/** A repository with the files of this checkout as they are now, committed or not. */
function repository() {
  const folder = new Folder();
  folders.push(folder);
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
  for (const name of git(repoRoot, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  )) {
    if (name && existsSync(join(repoRoot, name))) folder.write(name, readFileSync(join(repoRoot, name)));
  }
  git(folder.root, 'init', '--quiet');
  git(folder.root, 'add', '.');
  git(
    folder.root,
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '-m',
    'Test',
  );
  return `git+file://${folder.root}`;
}

test.each([
  ['the tarball', () => process.env.N64_AUDIO_TARBALL],
  ['a git URL', repository],
])(
  'npm installs the plugin from %s, and it builds',
  (_, source) => {
    const workspace = new Workspace({ from: existsSync(hack) ? hack : EXAMPLE, install: false });
    folders.push(workspace);
    workspace.run('npm', [
      'install',
      '-D',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      `nx@${devDependencies.nx}`,
      source(),
    ]);
    expect(workspace.run('npx', ['nx', 'build', 'audio'])).toMatch(/ntsc-1.0: built \d+ samples/);
    expect(workspace.run('npx', ['n64-audio', 'build'])).toContain('up to date');
    if (existsSync(hack)) {
      workspace.run('python3', [
        sharedPath('corpus/check'),
        sharedPath('corpus/hack/expected-oot'),
        'build/ntsc-1.0/assets/audio',
      ]);
    }
  },
  900_000,
);
