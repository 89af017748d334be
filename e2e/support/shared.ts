import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const repoRoot = resolve(__dirname, '../..');

const corpus = process.env.N64_AUDIO_CORPUS && resolve(repoRoot, process.env.N64_AUDIO_CORPUS);

/** A path in the folder that `N64_AUDIO_CORPUS` names. Without that variable, nothing is at the path. */
export const sharedPath = (...parts) => join(corpus || join(repoRoot, 'no-corpus'), ...parts);

/** A `describe` for tests that need something from outside. Without it they are skipped, or fail under `CI`. */
export function needing(what, isThere, required = Boolean(process.env.CI)) {
  if (isThere) return describe;
  if (!required) return describe.skip;
  return (title) =>
    test(title, () => {
      throw new Error(`these tests need ${what}, which is missing`);
    });
}

/** A `describe` for tests that run these programs. */
export function describeWithTools(...programs) {
  const missing = programs.filter((program) => spawnSync(program, ['--version']).error);
  return needing(missing.join(' and '), missing.length === 0);
}

/** A `describe` for tests that read a file from outside the project. It is asked for only with the corpus. */
export const describeWithFile = (path) => needing(path, existsSync(path), Boolean(corpus && process.env.CI));

/** A corpus that is named must be there. */
export const describeShared = needing(
  sharedPath('corpus'),
  existsSync(sharedPath('corpus')),
  Boolean(corpus),
);
