import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Fault, type Log, type SourceFile } from '../support/diagnostics';
import type { Project } from './project';
import { CONFIG_PATHS, resolveProject } from './resolve';

const ANY_CONFIG = CONFIG_PATHS.join(' or ');

/** The path of the config from `root`, if there is one. */
export function configPathIn(root: string): string | undefined {
  return CONFIG_PATHS.find((path) => existsSync(join(root, path)));
}

/** The decomp's root: `folder`, or the nearest folder above it that has the config. */
export function findRoot(folder: string): string {
  for (let root = resolve(folder); ; root = dirname(root)) {
    if (configPathIn(root)) return root;
    if (dirname(root) === root) throw configMissing(`there is no ${ANY_CONFIG} in ${folder} or above it`);
  }
}

export function configMissing(message = `${ANY_CONFIG} does not exist`): Fault {
  return new Fault('config-missing', message, undefined, { hint: '"nx g nx-n64-audio:init" writes one' });
}

function readConfigFile(root: string): SourceFile {
  const path = configPathIn(root) ?? CONFIG_PATHS[0];
  try {
    return { path, bytes: readFileSync(join(root, path)) };
  } catch {
    throw configMissing();
  }
}

export function loadProject(root: string, log: Log, version?: string): Project | undefined {
  return log.attempt(() => resolveProject(readConfigFile(root), log, version));
}
