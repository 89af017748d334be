import { posix, resolve } from 'node:path';
import type { Project } from '../config/project';
import type { Listing } from '../games/pipeline/sources';
import { hashOf } from './hash';
import { walk } from './walk';

/** Every file in the project's source trees. */
export function listTrees(root: string, { sourceTrees, buildDir }: Project): Listing {
  return sourceTrees.map((tree) => {
    // "paths" can put one of these inside a tree, where its files would pass for that tree's own.
    const foreign = [buildDir, ...sourceTrees].map((other) => posix.relative(`/${tree}`, `/${other}`));
    return { tree, files: walk(resolve(root, tree), foreign) };
  });
}

export function listingHash(listing: Listing): string {
  return hashOf(listing.map(({ tree, files }) => [tree, ...files].join('\n')).join('\n\n'));
}
