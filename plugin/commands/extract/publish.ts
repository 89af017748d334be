import { join, resolve } from 'node:path';
import { type Log, plural } from '../../support/diagnostics';
import { readOwn } from '../../build/files';
import { hashOf } from '../../build/hash';
import { FolderSwap } from './swap';
import { collisionTest, formatRecord, readTree, RECORD, type Tree, type TreeRecord } from './tree';
import type { ExtractedFiles } from '../../games/extractor';

/** Where an extraction's files go. */
export interface Output {
  /** A file that is there already, and stays if it builds into the same. */
  existing(path: string): Uint8Array | undefined;
  /** Returns how many files it had to write, or `undefined` once it has logged why it wrote none. */
  publish(made: ExtractedFiles, log: Log): Promise<number | undefined>;
}

interface Destination {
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
function checkUnedited(tree: Tree, destination: Destination, log: Log): boolean {
  const edited = [...tree].filter(([, { origin }]) => origin === 'edited' && !destination.force);
  for (const [path] of edited) refuse(path, 'this file was edited', destination, log);
  return edited.length === 0;
}

/** Puts all the files in place, or none. Returns how many it had to write. */
function publish(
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

/** A folder that holds nothing but what is extracted. `undefined` if a file in it has been edited. */
export async function ownFolder(
  root: string,
  settings: Omit<Destination, 'swap'>,
  log: Log,
): Promise<Output | undefined> {
  const destination = { ...settings, swap: new FolderSwap(resolve(root, settings.folder)) };
  await destination.swap.recover();
  const tree = readTree(destination.swap.folder);
  if (!checkUnedited(tree, destination, log)) return undefined;
  return {
    existing: (path) =>
      !settings.force && tree.get(path)?.origin === 'unknown' ? tree.get(path)?.bytes : undefined,
    publish: (made, log) => publish(made, destination, log),
  };
}
