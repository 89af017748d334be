import {
  cpSync,
  linkSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { statOf, withFolder, withRetries } from '../../build/files';
import { withLock } from '../../build/lock';
import type { TreeEntry } from './tree';

/** The Makefile lists these, and complains of one that is missing. */
const FOLDERS = ['samples', 'samplebanks', 'soundfonts', 'sequences'];
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const rename = (from: string, to: string) => withRetries(() => renameSync(from, to));

/** Replaces a folder as a whole: it is built beside its place, and two renames put it there. */
export class FolderSwap {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = statOf(folder) ? realpathSync.native(folder) : folder;
  }

  private beside(suffix: string): string {
    return join(dirname(this.folder), `.${basename(this.folder)}-${suffix}`);
  }

  /** Runs `work` with no other extraction writing, and with Ctrl-C held off for the moment that it takes. */
  async exclusively<T>(work: () => T): Promise<T> {
    mkdirSync(dirname(this.folder), { recursive: true });
    const ignore = () => {};
    try {
      return await withLock(this.beside('lock'), async () => {
        for (const signal of STOP_SIGNALS) process.on(signal, ignore);
        this.tidy();
        return work();
      });
    } finally {
      for (const signal of STOP_SIGNALS) process.off(signal, ignore);
    }
  }

  /** Puts the old folder back if a run was killed between the two renames. */
  async recover(): Promise<void> {
    if (statOf(this.beside('old'))) await this.exclusively(() => {});
  }

  /** `carried` are entries of the old folder that stay, with their times, so that make leaves them alone. */
  replace(written: Map<string, Uint8Array | string>, carried: Map<string, TreeEntry>): void {
    const fresh = this.beside('new');
    try {
      for (const name of FOLDERS) if (!carried.has(name)) mkdirSync(join(fresh, name), { recursive: true });
      for (const [path, content] of written) {
        const target = join(fresh, path);
        withFolder(target, () => writeFileSync(target, content, { flag: 'wx' }));
      }
      for (const [path, entry] of carried) carry(join(this.folder, path), join(fresh, path), entry);
      if (statOf(this.folder)) rename(this.folder, this.beside('old'));
      rename(fresh, this.folder);
    } finally {
      this.tidy();
    }
  }

  private tidy(): void {
    const old = this.beside('old');
    if (statOf(old) && !statOf(this.folder)) rename(old, this.folder);
    // The old folder changes its name first, so that a half-deleted one is never taken for whole.
    const trash = this.beside('new');
    rmSync(trash, { recursive: true, force: true });
    if (!statOf(old)) return;
    rename(old, trash);
    rmSync(trash, { recursive: true, force: true });
  }
}

function carry(from: string, to: string, { link }: TreeEntry): void {
  mkdirSync(dirname(to), { recursive: true });
  if (link !== undefined) return symlinkSync(link, to);
  try {
    linkSync(from, to);
  } catch {
    // Some disks have no hard links.
    cpSync(from, to, { force: false, errorOnExist: true, preserveTimestamps: true });
  }
}
