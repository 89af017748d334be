import type { Stage } from '../games/pipeline/stages';

/** Below the decomp's root: what all versions share. Deleting it costs only time. */
export const CACHE_DIR = '.nx/n64-audio';

/** What we know of one version's outputs. It lies beside them, so that `make clean` removes both. */
export function stateDirOf(buildDir: string): string {
  return `${buildDir}/.n64-audio`;
}

/** A stage's results in one file: what Nx caches. */
export function packPathOf(buildDir: string, stage: Stage): string {
  return `${stateDirOf(buildDir)}/${stage}.pack`;
}
