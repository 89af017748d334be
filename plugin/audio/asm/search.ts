import { posix } from 'node:path';
import {
  closest,
  type FileReader,
  normalizePath,
  type SourceFile,
  suggestPath,
} from '../../support/diagnostics';
import { Problem, quoted, type Range } from './problem';

function pathsOf(name: string, folders: readonly string[]): string[] {
  const isAbsolute = /^(?:[a-z]:)?[/\\]/i.test(name);
  return isAbsolute
    ? [normalizePath(name)]
    : [...new Set(folders)].map((folder) => normalizePath(`${folder || '.'}/${name}`));
}

/** The file called `name` in the first of `folders` that has one. */
export function searchFile(
  reader: FileReader,
  name: string,
  folders: readonly string[],
): SourceFile | undefined {
  for (const path of pathsOf(name, folders)) {
    const file = reader.read(path);
    if (file) return file;
  }
  return undefined;
}

/** Why `searchFile` found nothing. `alsoKnown` are names that resolve without being in any folder. */
export function notFound(
  reader: FileReader,
  name: string,
  folders: readonly string[],
  range: Range,
  alsoKnown: string[] = [],
): Problem {
  const paths = pathsOf(name, folders);
  const base = posix.basename(normalizePath(name));
  const near = closest(base, [...paths.flatMap((path) => reader.list(posix.dirname(path))), ...alsoKnown]);
  const inOtherFolder = () =>
    paths.map((path) => suggestPath(reader, path)).find((hint) => hint?.endsWith(`/${base}"?`));
  const hint = near
    ? `did you mean "${name.slice(0, name.length - base.length)}${near}"?`
    : (inOtherFolder() ?? `looked in ${[...new Set(folders)].join(', ') || 'no folder'}`);
  return new Problem('file-missing', `cannot find ${quoted(name)}`, range, { hint });
}
