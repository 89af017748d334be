import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, readOwn, overwriteOwn, statOf, withFolder, writeIfPossible } from './files';
import { CACHE_DIR } from './folders';
import { decodePack, encodePack, isIntact } from './pack';
import type { StoredResult } from './record';

const DEFAULT_LIMIT_MB = 256;
/** Trimming frees more than it must, so that the next few builds need not trim again. */
const TRIMMED_SHARE = 0.75;
const BLOCK_SIZE = 4096;

function sizeLimit(): number {
  const megabytes = Number(process.env.N64_AUDIO_STORE_MB || NaN);
  return (megabytes >= 0 ? megabytes : DEFAULT_LIMIT_MB) * 2 ** 20;
}

const sizeOnDisk = (size: number) => Math.ceil(size / BLOCK_SIZE) * BLOCK_SIZE;

/**
 * Earlier results by key, one file each. Results check themselves, so writes need no lock or rename,
 * and a store that cannot be written only makes the next build slower.
 */
export class Store {
  private readonly folder: string;
  private readonly tallyPath: string;
  private readonly existed: boolean;
  private added = 0;

  constructor(root: string) {
    this.folder = join(root, CACHE_DIR, 'store');
    this.tallyPath = join(root, CACHE_DIR, 'store-size');
    this.existed = statOf(this.folder) !== undefined;
  }

  get(key: string): StoredResult | undefined {
    const path = join(this.folder, key);
    if (!this.existed || !statOf(path)) return undefined;
    const [result] = decodePack(readOwn(path));
    if (result?.record.key !== key || !isIntact(result)) return undefined;
    writeIfPossible(() => utimesSync(path, new Date(), new Date()));
    return result;
  }

  put(result: StoredResult): void {
    const path = join(this.folder, result.record.key);
    const bytes = encodePack([result]);
    writeIfPossible(() => withFolder(path, () => writeFileSync(path, bytes)));
    this.added += sizeOnDisk(bytes.length);
  }

  /** Drops the results unused for longest. A running tally saves measuring the folder after each build. */
  trim(): void {
    if (this.added === 0) return;
    const tally = this.existed ? Number(readOwn(this.tallyPath)?.toString() || NaN) : 0;
    let size = tally + this.added;
    if (!(size >= 0 && size <= sizeLimit())) size = this.shrinkTo(sizeLimit() * TRIMMED_SHARE);
    writeIfPossible(() => overwriteOwn(this.tallyPath, String(size)));
    this.added = 0;
  }

  private shrinkTo(limit: number): number {
    const files = listFolder(this.folder).flatMap((name) => {
      const stats = statOf(join(this.folder, name));
      return stats ? [{ name, size: sizeOnDisk(stats.size), used: stats.mtimeMs }] : [];
    });
    let kept = 0;
    for (const { name, size } of files.sort((a, b) => b.used - a.used)) {
      if (kept + size <= limit) kept += size;
      else writeIfPossible(() => rmSync(join(this.folder, name), { force: true, recursive: true }));
    }
    return kept;
  }
}
