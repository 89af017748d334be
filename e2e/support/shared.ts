import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const repoRoot = resolve(__dirname, '../..');

/** A path in the corpus folder, which lies beside the checkout when it is there at all. */
export const sharedPath = (...parts) => join(repoRoot, '../shared', ...parts);

/** A `describe` that is skipped when a file from outside the project is absent. */
export const describeWithFile = (path) => (existsSync(path) ? describe : describe.skip);

export const describeShared = describeWithFile(sharedPath('corpus'));
