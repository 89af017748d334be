import { homedir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { Fault, normalizePath, type SourceFile, suggestPath } from '../../support/diagnostics';
import { diskReader } from '../../build/disk-reader';
import { listFolder, readRegular, statOf } from '../../build/files';
import type { Folder, Inputs } from '../../games/scaffolding/decomp';
import { DEEPEST_FOLDER, MOST_IMPORTED_FILES } from '../../games/scaffolding/limits';
import { typedIn, workspacePath } from './locate';

/** Shells leave the tilde of `--from=~/x` alone. */
function absolute(decomp: Folder, from: string): string {
  return resolve(
    typedIn(decomp.tree),
    from.replace(/^~(?=[/\\])/, () => homedir()),
  );
}

function readInput(decomp: Folder, from: string): SourceFile {
  const { tree, root } = decomp;
  const onDisk = absolute(decomp, from);
  const inside = workspacePath(tree, onDisk) !== undefined;
  // Messages name a file outside the workspace in full.
  const path = normalizePath(inside ? relative(resolve(tree.root, root), onDisk) : onDisk);
  const unsaved = () => (inside ? decomp.reader.read(path)?.bytes : undefined);
  const bytes = readRegular(onDisk, path) ?? unsaved();
  if (bytes) return { path, bytes };
  if (statOf(onDisk)) throw new Fault('option-invalid', `--from "${from}" is not a file`);
  const hint = suggestPath(diskReader(typedIn(tree)), from);
  throw new Fault('file-missing', `--from "${from}" does not exist`, undefined, { hint });
}

function listInputFolder(decomp: Folder, from: string): string[] | undefined {
  const top = absolute(decomp, from);
  if (!statOf(top)?.isDirectory()) return undefined;
  const files: string[] = [];
  let seen = 0;
  const visit = (folder: string, depth: number) => {
    for (const name of listFolder(join(top, folder)).filter((entry) => !entry.startsWith('.'))) {
      if (++seen > MOST_IMPORTED_FILES) {
        throw new Fault('option-invalid', `"${from}" holds more than ${MOST_IMPORTED_FILES} files`);
      }
      const stats = statOf(join(top, folder, name));
      if (stats?.isFile()) files.push(folder + name);
      else if (stats?.isDirectory() && depth < DEEPEST_FOLDER) visit(`${folder}${name}/`, depth + 1);
    }
  };
  visit('', 0);
  return files.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

export function inputsOf(decomp: Folder): Inputs {
  return { read: (from) => readInput(decomp, from), list: (from) => listInputFolder(decomp, from) };
}
