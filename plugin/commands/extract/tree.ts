import { readdirSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readOwn, readRegular, statOf } from '../../build/files';
import { hashOf } from '../../build/hash';

/** Lies in the tree itself, so that the two are replaced as one. */
export const RECORD = '.extracted.json';
const RECORD_FORMAT = 1;

/** The hash of each file as extraction left it, by path. */
export interface TreeRecord {
  written: Map<string, string>;
  /** Files that something else wrote. They may hold a user's comments, so they never become ours. */
  kept: Map<string, string>;
}

export interface TreeEntry {
  /** For anything but a regular file, a text that no hash equals. */
  hash: string;
  bytes?: Uint8Array;
  link?: string;
  /** `ours` and `edited` are by the record. */
  origin: 'ours' | 'edited' | 'unknown';
}

/** What is in the output folder, by path. Links are not followed. */
export type Tree = Map<string, TreeEntry>;

export function formatRecord({ written, kept }: TreeRecord): string {
  const sorted = (hashes: Map<string, string>) => Object.fromEntries([...hashes].sort());
  return `${JSON.stringify({ format: RECORD_FORMAT, written: sorted(written), kept: sorted(kept) }, null, 1)}\n`;
}

/** A record that is damaged or of another format counts as none, which makes every file unknown. */
function readRecord(folder: string): TreeRecord {
  try {
    const path = join(folder, RECORD);
    const { format, written, kept } = JSON.parse(String(statOf(path)?.isFile() && readOwn(path)));
    if (format === RECORD_FORMAT)
      return { written: new Map(Object.entries(written)), kept: new Map(Object.entries(kept)) };
  } catch {
    // As if there were none.
  }
  return { written: new Map(), kept: new Map() };
}

export function readTree(folder: string): Tree {
  const tree: Tree = new Map();
  if (!statOf(folder)) return tree;
  const { written, kept } = readRecord(folder);
  const visit = (prefix: string) => {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      const full = join(folder, path);
      if (entry.isDirectory()) {
        visit(`${path}/`);
      } else if (path !== RECORD) {
        const bytes = entry.isFile() ? readRegular(full, full) : undefined;
        const link = entry.isSymbolicLink() ? readlinkSync(full) : undefined;
        const hash = bytes ? hashOf(bytes) : `not a file: ${link}`;
        const recorded = written.get(path) ?? kept.get(path) ?? hash;
        tree.set(path, {
          hash,
          bytes,
          link,
          origin: recorded !== hash ? 'edited' : written.has(path) ? 'ours' : 'unknown',
        });
      }
    }
  };
  visit('');
  return tree;
}

/** Tells whether an old entry is in the way of new files: at the path of one, of its folder, or below it. */
export function collisionTest(paths: Iterable<string>): (path: string) => boolean {
  const above = (path: string) => path.split('/').map((_, i, parts) => parts.slice(0, i + 1).join('/'));
  const files = new Set(paths);
  const taken = new Set([...files].flatMap(above));
  return (path) => taken.has(path) || above(path).some((step) => files.has(step));
}
