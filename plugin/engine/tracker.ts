import type { Stats } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { SourceFile } from '../diagnostics';
import { readRegular, statOf } from './files';
import { hashOf } from './hash';

/** A file's hash, and the metadata under which that hash can be trusted without reading the file. */
export type Mark = [hash: string, signature: string];
export type Marks = Record<string, Mark | undefined>;

export interface HashedFile {
  file: SourceFile;
  hash: string;
}

/** Stands for the hash of a file that does not exist. */
export const ABSENT = '';
/** Stands for the hash of a file that changed during the build. It equals no hash, so nothing looks fresh. */
const UNSTABLE = 'unstable';

/** The change time is in it because no editor, `git` or `touch` can set that back. */
const signatureOf = (stats: Stats) => `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;

/** A second write within one tick of the disk's clock would leave the signature as it is. */
function settled({ ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) > tick;
}

/** The disk as one build sees it: content decides, and metadata only saves reading. */
export class Tracker {
  /** Every file that was asked about, missing ones too. */
  readonly seen: Marks = Object.create(null);

  /** `kept` holds parsed-from files between builds, so that watching keeps its parsers' caches. */
  constructor(
    readonly root: string,
    private readonly known: Marks = {},
    private readonly kept = new Map<string, HashedFile>(),
  ) {}

  fullPath(path: string): string {
    return isAbsolute(path) ? path : `${this.root}/${path}`;
  }

  hashOf(path: string): string {
    const seen = this.seen[path];
    if (seen) return seen[0];
    const stats = statOf(this.fullPath(path));
    const known = this.known[path];
    if (stats && known?.[1] === signatureOf(stats)) return (this.seen[path] = known)[0];
    return this.load(path, stats)?.hash ?? ABSENT;
  }

  /** The same object for as long as the content is the same. */
  read(path: string): HashedFile | undefined {
    const kept = this.kept.get(path);
    if (kept && kept.hash === this.hashOf(path)) return kept;
    const loaded = this.readOnce(path);
    if (loaded) this.kept.set(path, loaded);
    else this.kept.delete(path);
    return loaded;
  }

  /** For large files, which nothing should hold on to. */
  readOnce(path: string): HashedFile | undefined {
    return this.seen[path]?.[0] === ABSENT ? undefined : this.load(path, statOf(this.fullPath(path)));
  }

  /** Notes a file that was read before there was a tracker. */
  expect(path: string, hash: string): void {
    if (this.hashOf(path) !== hash) this.seen[path] = [UNSTABLE, ''];
  }

  wrote(path: string, hash: string): void {
    const stats = statOf(this.fullPath(path));
    this.seen[path] = stats ? [hash, signatureOf(stats)] : [UNSTABLE, ''];
  }

  private load(path: string, stats: Stats | undefined): HashedFile | undefined {
    const signature = stats?.isFile() && settled(stats) ? signatureOf(stats) : '';
    const bytes = stats && readRegular(this.fullPath(path), path, stats);
    const hash = bytes ? hashOf(bytes) : ABSENT;
    const earlier = this.seen[path];
    this.seen[path] = earlier && earlier[0] !== hash ? [UNSTABLE, ''] : [hash, signature];
    return bytes && { file: { path, bytes }, hash };
  }
}

/** Whether every file that `marks` names still has the content that it records. */
export function stillHolds(root: string, marks: Marks): boolean {
  const tracker = new Tracker(root, marks);
  for (const path in marks) {
    if (tracker.hashOf(path) !== marks[path]?.[0]) return false;
    // A file that has settled since need not be read the next time.
    marks[path] = tracker.seen[path];
  }
  return true;
}
