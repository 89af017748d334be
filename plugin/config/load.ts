import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Fault, type Log, type SourceFile } from '../support/diagnostics';
import type { Project } from './project';
import { CONFIG_PATH, resolveProject } from './resolve';

/** The decomp's root: `folder`, or the nearest folder above it that has the config. */
export function findRoot(folder: string): string {
  for (let root = resolve(folder); ; root = dirname(root)) {
    if (existsSync(join(root, CONFIG_PATH))) return root;
    if (dirname(root) === root) throw configMissing(`there is no ${CONFIG_PATH} in ${folder} or above it`);
  }
}

export function configMissing(message = `${CONFIG_PATH} does not exist`): Fault {
  return new Fault('config-missing', message, undefined, { hint: '"nx g nx-n64-audio:init" writes one' });
}

function readConfigFile(root: string): SourceFile {
  try {
    return { path: CONFIG_PATH, bytes: readFileSync(join(root, CONFIG_PATH)) };
  } catch {
    throw configMissing();
  }
}

export function loadProject(root: string, log: Log, version?: string): Project | undefined {
  return log.attempt(() => resolveProject(readConfigFile(root), log, version));
}
