import { spawnSync } from 'node:child_process';
import { repoRoot } from './support/shared';

/** The numbers of the lines that ESLint's rule on the layout objects to. */
function refused(file, lines) {
  const args = ['node_modules/eslint/bin/eslint.js', '--stdin', '--stdin-filename', file, '--format', 'json'];
  const { stdout } = spawnSync(process.execPath, args, {
    cwd: repoRoot,
    input: lines.join('\n'),
    encoding: 'utf8',
  });
  const [{ messages }] = JSON.parse(stdout);
  return messages.filter(({ ruleId }) => ruleId === 'local/boundaries').map(({ line }) => lines[line - 1]);
}

it('keeps an audio folder pure, however a module is loaded', () => {
  const bad = [
    "import 'fs';",
    "export * from 'node:child_process';",
    "require('node:fs');",
    "void import('fs/promises');",
    "process.getBuiltinModule('fs');",
    "require('f' + 's');",
    "import '@nx/devkit';",
    "require('../../build/files');",
  ];
  expect(refused('plugin/audio/samples/new.ts', ["import 'node:path';", ...bad])).toEqual(bad);
});

it('keeps the build from knowing a game', () => {
  const bad = ["import '../games/zelda/oot';", "import '../commands/build';", "void (game === 'mm');"];
  expect(refused('plugin/build/new.ts', ["import '../games';", "import 'node:fs';", ...bad])).toEqual(bad);
});
