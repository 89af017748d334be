import type { Tree } from '@nx/devkit';
import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, statOf } from '../../build/files';
import { Fault } from '../../support/diagnostics';

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

function nearestExisting(folder: string): string {
  return statOf(folder) || dirname(folder) === folder ? folder : nearestExisting(dirname(folder));
}

/**
 * Nx writes a generator's files in place, so a full disk would leave one cut short. This first writes a copy
 * of each beside its place, all at once, and removes the copies. If they do not fit, Nx gets to write nothing.
 */
export function checkRoom(tree: Tree): void {
  // A tree in memory has no disk.
  if (!statOf(tree.root)) return;
  const copies: string[] = [];
  try {
    for (const { path, content } of tree.listChanges()) {
      if (!content) continue;
      const folder = nearestExisting(dirname(join(tree.root, path)));
      const copy = join(folder, `.n64-audio-${process.pid}-${copies.length}.tmp`);
      copies.push(copy);
      try {
        writeFileSync(copy, content);
      } catch (error) {
        // Any other failure is for Nx to meet, which in a dry run it never does.
        if (!NO_ROOM.includes(errorCode(error) ?? '')) continue;
        throw new Fault('file-access', `the disk has no room for ${path} (${errorCode(error)})`);
      }
    }
  } finally {
    for (const copy of copies) if (statOf(copy)) rmSync(copy);
  }
}
