import { posix } from 'node:path';
import { closest } from './suggest';
import { Fault } from './log';

/**
 * A file's content. A reader hands out the same object while the file is unchanged, so a `WeakMap`
 * keyed by it is a safe cache of whatever is parsed from these bytes alone.
 */
export interface SourceFile {
  /** The name for messages: relative to the decomp's root, with forward slashes. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** The audio folders' only view of the disk. Each `read`, found or not, is an edge of the build graph. */
export interface FileReader {
  read(path: string): SourceFile | undefined;
  /** The names in a folder. This makes no edge, so it serves only to word an error. */
  list(folder: string): string[];
  /**
   * Hears which of the starting macros a preprocessor took the value of, so that a change in any other builds
   * nothing again. A reader that wraps another must pass this on.
   */
  usedMacros?(names: Iterable<string>): void;
}

/** A file that a build made or read, as a later command finds it. */
export function stillThere(file: SourceFile | undefined, path: string): SourceFile {
  if (!file) throw new Fault('file-missing', 'the file has gone since the build', { file: path });
  return file;
}

/** One spelling for a path, however its author wrote the separators. */
export function normalizePath(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/'));
}

/** A hint for a path that does not exist: the nearest one that does, a difference in case included. */
export function suggestPath(reader: FileReader, path: string): string | undefined {
  let found = '';
  for (const part of normalizePath(path).split('/')) {
    const names = reader.list(found || '.');
    const name = part === '..' || names.includes(part) ? part : closest(part, names);
    if (name === undefined) return undefined;
    found = posix.join(found, name);
  }
  return found === normalizePath(path) ? undefined : `did you mean "${found}"?`;
}

/** A reader over files held in memory. */
export function memoryReader(files: Record<string, Uint8Array | string>): FileReader {
  const sources = new Map<string, SourceFile>();
  for (const [path, content] of Object.entries(files)) sources.set(path, sourceFile(path, content));
  return {
    read: (path) => sources.get(normalizePath(path)),
    list: (folder) => namesIn(folder, sources.keys()),
  };
}

export function sourceFile(path: string, content: Uint8Array | string): SourceFile {
  return { path, bytes: typeof content === 'string' ? Buffer.from(content) : content };
}

/** The files and folders directly in `folder`, given the paths of all files. */
export function namesIn(folder: string, paths: Iterable<string>): string[] {
  const prefix = folder === '.' ? '' : `${folder}/`;
  const below = [...paths].filter((path) => path.startsWith(prefix));
  return [...new Set(below.map((path) => path.slice(prefix.length).split('/')[0]))];
}
