import type { Tree } from '@nx/devkit';
import { isAbsolute, posix, relative, resolve } from 'node:path';
import { configMissing } from '../../config/load';
import { CONFIG_PATHS } from '../../config/resolve';
import { Fault, normalizePath } from '../../support/diagnostics';
import { Folder } from '../../games/scaffolding/decomp';
import { DEEPEST_DECOMP } from '../../games/scaffolding/limits';

const NOT_SEARCHED = /^(\.|(node_modules|build|extracted|dist)$)/;

const ANY_CONFIG = CONFIG_PATHS.join(' or ');

/** Where the folder's `audio.yml` is, if it has one. */
export function configOf(folder: Folder): string | undefined {
  return CONFIG_PATHS.find((path) => folder.has(path));
}

/** A path on the disk as the tree names it, if it lies in the workspace. */
export function workspacePath(tree: Tree, path: string): string | undefined {
  const inside = normalizePath(relative(tree.root, path));
  return isAbsolute(inside) || inside.split('/')[0] === '..' ? undefined : inside;
}

/** Where the command was typed. Package managers change folder before they run Nx, and leave word of it. */
export function typedIn(tree: Tree): string {
  const first = process.env.INIT_CWD;
  return first && workspacePath(tree, first) !== undefined ? first : process.cwd();
}

/** The folder that `--directory` names, relative to the workspace's root. */
export function namedFolder(tree: Tree, directory: string): Folder {
  const root = workspacePath(tree, resolve(tree.root, normalizePath(directory)));
  if (root === undefined) {
    throw new Fault('option-invalid', `--directory "${directory}" lies outside the workspace`);
  }
  return new Folder(tree, root);
}

/** The nearest folder that `fits`, from where the command was typed up to the workspace's root. */
export function nearestFolder(tree: Tree, fits: (folder: Folder) => boolean): Folder | undefined {
  for (let root = workspacePath(tree, typedIn(tree)) ?? '.'; ; root = posix.dirname(root)) {
    const folder = new Folder(tree, root);
    if (fits(folder)) return folder;
    if (root === '.') return undefined;
  }
}

/** The decomps in the workspace that have an `audio.yml`. */
export function configuredFolders(tree: Tree, root = '.', depth = 0): Folder[] {
  const folder = new Folder(tree, root);
  if (configOf(folder)) return [folder];
  if (depth === DEEPEST_DECOMP) return [];
  const names = folder.reader.list('.').filter((name) => !NOT_SEARCHED.test(name) && !folder.has(name));
  return names.flatMap((name) => configuredFolders(tree, posix.join(root, name), depth + 1));
}

export function locateDecomp(tree: Tree, directory?: string): Folder {
  if (directory) {
    const folder = namedFolder(tree, directory);
    if (!configOf(folder)) throw configMissing(`there is no ${ANY_CONFIG} in "${directory}"`);
    return folder;
  }
  const nearest = nearestFolder(tree, (folder) => configOf(folder) !== undefined);
  const found = nearest ? [nearest] : configuredFolders(tree);
  if (found.length === 0) throw configMissing(`the workspace has no ${ANY_CONFIG}`);
  if (found.length > 1) {
    const message = `the workspace holds several decomps: ${found.map(({ root }) => root).join(', ')}`;
    throw new Fault('option-invalid', message, undefined, { hint: 'choose one with --directory' });
  }
  return found[0];
}
