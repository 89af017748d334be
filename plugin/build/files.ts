import {
  mkdirSync,
  readdirSync,
  readFileSync,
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

/** Readers see the old content or the new, never a part. */
export function replaceFile(path: string, content: Uint8Array | string): void {
  const temporary = `${path}.${process.pid}.tmp`;
  withFolder(path, () => writeFileSync(temporary, content));
  renameSync(temporary, path);
}

/**
 * For our own files, which carry a checksum and may be missing for a moment. Replacing a file in one step
 * makes some file systems wait for the disk.
 */
export function overwriteOwn(path: string, content: Uint8Array | string): void {
  if (statOf(path)) rmSync(path, { force: true, recursive: true });
  withFolder(path, () => writeFileSync(path, content));
}

/** Makes a folder for our own files, which git and Nx's daemon then pass over. */
export function makePrivateFolder(path: string): void {
  const ignore = join(path, '.gitignore');
  if (!statOf(ignore)) withFolder(ignore, () => writeFileSync(ignore, '*\n'));
}

/** For a cache, which no result depends on. */
export function writeIfPossible(write: () => void): void {
  try {
    write();
  } catch {
    // The next build is only slower.
  }
}
