import { logger } from '@nx/devkit';
import { createTree } from '@nx/devkit/testing';
import { posix } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build } from '../../../build/build';
import { EXAMPLE, Folder } from '../../../build/testing/folder';

export function treeOf(files) {
  const tree = createTree();
  for (const [path, content] of Object.entries(files)) tree.write(path, Buffer.from(content));
  return tree;
}

/** A tree in memory that holds the example project, and `more` files. */
export function exampleTree(into = '', more = {}) {
  const copy = new Folder().copyFrom(EXAMPLE);
  const files = copy.files('.').map((name) => [posix.join(into, name), copy.read(name)]);
  copy.remove();
  return treeOf({ ...Object.fromEntries(files), ...more });
}

/** Every file of a tree in memory, as Latin-1 text, which keeps each byte. */
export const contentsOf = (tree) =>
  Object.fromEntries(tree.listChanges().map(({ path, content }) => [path, content.toString('latin1')]));

/** Builds a tree in a temporary folder. `outputs` holds what it wrote, by path below build/. */
export async function buildTree(tree, options = {}) {
  const folder = new Folder();
  try {
    for (const { path, content } of tree.listChanges()) folder.write(path, content);
    const result = await build(folder.root, options);
    const outputs = Object.fromEntries(
      folder.files('build').map((name) => [name, folder.read(`build/${name}`)]),
    );
    return { ...result, outputs };
  } finally {
    folder.remove();
  }
}

/** Runs a generator, and gives what it prints. */
export async function printedBy(run) {
  const lines = [];
  const spy = jest.spyOn(logger, 'log').mockImplementation((line) => lines.push(line));
  try {
    await run();
  } finally {
    spy.mockRestore();
  }
  return stripVTControlCharacters(lines.join('\n'));
}
