import { posix } from 'node:path';
import type { ProjectConfiguration } from '@nx/devkit';
import { CONFIG_PATHS } from '../config/resolve';
import { PLUGIN } from './names';

/** The decomp's root, for the path of a config. */
export function rootOf(path: string): string {
  const own = CONFIG_PATHS.find((end) => `/${path}`.endsWith(`/${end}`)) ?? path;
  return posix.normalize(`${path.slice(0, -own.length)}.`);
}

/** The decomp's root, from the workspace's, if this is a project that we inferred. */
export function inferredRoot({ root, metadata }: ProjectConfiguration): string | undefined {
  return metadata?.technologies?.includes(PLUGIN) ? rootOf(`${root}/audio.yml`) : undefined;
}
