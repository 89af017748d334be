import type { Stats } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { SourceFile } from '../support/diagnostics';
import { readRegular, statOf } from './files';
import { hashOf } from './hash';

/** A file's hash, and the metadata under which that hash can be trusted without reading the file. */
export type Fingerprint = [hash: string, signature: string];
export type Fingerprints = Record<string, Fingerprint | undefined>;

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
export class FileHashes {
  /** Every file that was asked about, missing ones too. */
  readonly seen: Fingerprints = Object.create(null);
  /** Whether `confirms` had to read a file that, the next time, it need not. */
  hasNewFingerprints = false;
  private readonly confirmed = new Map<string, Fingerprint>();

  /** `kept` holds parsed-from files between builds, so that watching keeps its parsers' caches. */
  constructor(
    readonly root: string,
    private readonly known: Fingerprints = {},
    private readonly kept = new Map<string, HashedFile>(),
  ) {}

  fullPath(path: string): string {
    return isAbsolute(path) ? path : `${this.root}/${path}`;
  }

  hashOf(path: string): string {
    return (this.seen[path] ??= this.confirmed.get(path) ?? this.fingerprintOf(path))[0];
  }

  /** Whether each of these files still has its content. This renews their fingerprints, and sees none of them. */
  confirms(fingerprints: Fingerprints): boolean {
    for (const path in fingerprints) {
      const [before, now] = [fingerprints[path], this.seen[path] ?? this.fingerprintOf(path)];
      this.confirmed.set(path, now);
      if (now[0] !== before?.[0] || now[0] === UNSTABLE) return false;
      this.hasNewFingerprints ||= now[1] !== before[1];
      fingerprints[path] = now;
    }
    return true;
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
    const earlier = this.seen[path]?.[0];
    if (earlier === ABSENT) return undefined;
    const { fingerprint, bytes } = this.load(path, statOf(this.fullPath(path)));
    this.seen[path] = earlier === undefined || earlier === fingerprint[0] ? fingerprint : [UNSTABLE, ''];
    return bytes && { file: { path, bytes }, hash: fingerprint[0] };
  }

  /** Notes a file that was read before this object existed. */
  expect(path: string, hash: string): void {
    if (this.hashOf(path) !== hash) this.seen[path] = [UNSTABLE, ''];
  }

  /** For a file that this build has itself removed or may have. */
  forget(path: string): void {
    delete this.seen[path];
    this.confirmed.delete(path);
  }

  wrote(path: string, hash: string): void {
    const stats = statOf(this.fullPath(path));
    this.seen[path] = stats ? [hash, signatureOf(stats)] : [UNSTABLE, ''];
  }

  private fingerprintOf(path: string): Fingerprint {
    const stats = statOf(this.fullPath(path));
    const known = this.known[path];
    return stats && known?.[1] === signatureOf(stats) ? known : this.load(path, stats).fingerprint;
  }

  private load(path: string, stats: Stats | undefined): { fingerprint: Fingerprint; bytes?: Uint8Array } {
    const signature = stats?.isFile() && settled(stats) ? signatureOf(stats) : '';
    const bytes = stats && readRegular(this.fullPath(path), path, stats);
    return { fingerprint: [bytes ? hashOf(bytes) : ABSENT, signature], bytes };
  }
}
