import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Fault } from '../support/diagnostics';

const LARGEST_FILE = 1 << 30;
const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);
/** What Windows, and WSL on a Windows disk, answer while another program has the file open. */
const HELD_OPEN = new Set(['EPERM', 'EBUSY', 'EACCES']);
/** Long enough for a virus scanner or an indexer to let go, and short enough not to hold up Ctrl-C. */
const RETRY_PAUSES_MS = [10, 20, 40, 80, 150, 200, 250];

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Follows links. Whatever does not lead to a file or folder is `undefined`. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (ABSENT.has(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** The bytes of a regular file. A pipe or a device counts as absent, since reading it might never end. */
export function readRegular(path: string, name: string, stats = statOf(path)): Uint8Array | undefined {
  if (!stats?.isFile()) return undefined;
  if (stats.size > LARGEST_FILE)
    throw new Fault('file-access', 'the file is over the limit of 1 GiB', { file: name });
  try {
    return readFileSync(path);
  } catch (error) {
    if (ABSENT.has(errorCode(error) ?? '')) return undefined;
    throw new Fault('file-access', `the file cannot be read (${errorCode(error)})`, { file: name });
  }
}

/** One of our own files, for which missing and unreadable come to the same. */
export function readOwn(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

export function listFolder(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return [];
  }
}

/** Runs `write`, and makes the folder of `path` first if that turns out to be needed. */
export function withFolder(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    mkdirSync(dirname(path), { recursive: true });
    write();
  }
}

export function mayBeHeldOpen(error: unknown): boolean {
  return HELD_OPEN.has(errorCode(error) ?? '');
}

/** Renames or removes something, and tries again for a moment while another program has it open. */
export function withRetries(change: () => void): void {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return change();
    } catch (error) {
      if (!mayBeHeldOpen(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}

/** Runs a write that is on behalf of `path`, and makes a system error name that and not a temporary file. */
export function writingTo<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? Object.assign(error as Error, { dest: path }) : error;
  }
}

export interface NewFile {
  path: string;
  content: Uint8Array | string;
}

/**
 * Writes every file aside, and only then moves them into place. Readers see the old content or the new, never
 * a part, and a full disk changes none of them. A file keeps its permissions, and a link stays a link.
 */
export function replaceFiles(files: readonly NewFile[]): void {
  const waiting: { path: string; target: string; aside: string }[] = [];
  try {
    for (const { path, content } of files) {
      writingTo(path, () => {
        const old = statOf(path);
        // A device or a pipe has no content to lose, and must not be replaced by a file.
        if (old && !old.isFile()) return writeFileSync(path, content);
        const target = old ? realpathSync(path) : path;
        const aside = `${target}.${process.pid}.tmp`;
        waiting.push({ path, target, aside });
        withFolder(aside, () => writeFileSync(aside, content));
        if (old) writeIfPossible(() => chmodSync(aside, old.mode));
      });
    }
    for (; waiting.length > 0; waiting.shift()) {
      const { path, target, aside } = waiting[0];
      writingTo(path, () => withRetries(() => renameSync(aside, target)));
    }
  } finally {
    for (const { aside } of waiting) writeIfPossible(() => rmSync(aside, { force: true }));
  }
}

export function replaceFile(path: string, content: Uint8Array | string): void {
  replaceFiles([{ path, content }]);
}

/**
 * For our own files, which carry a checksum and may be missing for a moment. Replacing a file in one step
 * makes some file systems wait for the disk.
 */
export function overwriteOwn(path: string, content: Uint8Array | string): void {
  if (statOf(path)) withRetries(() => rmSync(path, { force: true, recursive: true }));
  withFolder(path, () => writeFileSync(path, content));
}

/** Makes a folder for our own files, which git and Nx's daemon then pass over. */
export function makePrivateFolder(path: string): void {
  const ignore = join(path, '.gitignore');
  if (!statOf(ignore)) withFolder(ignore, () => writeFileSync(ignore, '*\n'));
}

/** For a write that no result depends on, such as to a cache. */
export function writeIfPossible(write: () => void): void {
  try {
    write();
  } catch {
    // At worst the next build is slower.
  }
}
