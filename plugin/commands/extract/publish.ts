import { join } from 'node:path';
import { type Log, plural } from '../../support/diagnostics';
import { readOwn } from '../../build/files';
import { hashOf } from '../../build/hash';
import type { FolderSwap } from './swap';
import { collisionTest, formatRecord, readTree, RECORD, type Tree, type TreeRecord } from './tree';
import type { ExtractedFiles } from '../../games/extractor';

export interface Destination {
  swap: FolderSwap;
  /** For messages: `extracted/VERSION/assets/audio`. */
  folder: string;
  /** `assets/audio` */
  assetsDir: string;
  force: boolean;
}

function refuse(path: string, what: string, { folder, assetsDir }: Destination, log: Log): void {
  const message = `${what}, so nothing was extracted: edits belong in ${assetsDir}/`;
  const hint = `move it to ${assetsDir}/${path}, where it replaces the extracted file, or pass --force to overwrite it`;
  log.error('extract-edited', message, { file: `${folder}/${path}` }, { hint });
}

/** Reports each file that has changed since extraction wrote it, and tells whether there is none. */
export function checkUnedited(tree: Tree, destination: Destination, log: Log): boolean {
  const edited = [...tree].filter(([, { origin }]) => origin === 'edited' && !destination.force);
  for (const [path] of edited) refuse(path, 'this file was edited', destination, log);
  return edited.length === 0;
}

/** Puts all the files in place, or none. Returns how many it had to write. */
export function publish(
  { files, kept }: ExtractedFiles,
  destination: Destination,
  log: Log,
): Promise<number | undefined> {
  const { swap, force } = destination;
  return swap.exclusively(() => {
    // It is read afresh, since an editor may have saved in the meantime.
    const tree = readTree(swap.folder);
    if (!checkUnedited(tree, destination, log)) return undefined;

    const record: TreeRecord = { written: new Map(), kept: new Map() };
    const written = new Map<string, Uint8Array | string>();
    const carried: Tree = new Map();
    for (const [path, bytes] of files) {
      const hash = hashOf(bytes);
      record[kept.has(path) ? 'kept' : 'written'].set(path, hash);
      const old = tree.get(path);
      if (old?.hash === hash) carried.set(path, old);
      else written.set(path, bytes);
    }

    const errors = log.errorCount;
    const collides = collisionTest(files.keys());
    for (const [path, old] of tree) {
      if (carried.has(path) || old.origin === 'ours') continue;
      if (!collides(path)) carried.set(path, old);
      else if (!force)
        refuse(path, 'this differs from what the ROM holds, and may have been edited', destination, log);
    }
    if (log.errorCount > errors) return undefined;

    if (kept.size > 0) {
      const message = `left as they are: ${plural(kept.size, 'file')} from another extractor that build the same`;
      log.note('extract-kept', message, { file: destination.folder }, { hint: '--force replaces them' });
    }
    const count = written.size;
    const text = formatRecord(record);
    const unchanged =
      count === 0 && carried.size === tree.size && String(readOwn(join(swap.folder, RECORD))) === text;
    if (!unchanged) swap.replace(written.set(RECORD, text), carried);
    return count;
  });
}
