import { join, posix } from 'node:path';
import type { CreateNodes, CreateNodesResult } from '@nx/devkit';
import { CONFIG_PATH } from '../config/resolve';
import type { Config } from '../config/schema';
import { Log } from '../support/diagnostics';
import { readSetup } from '../build/setup';
import { targetsOf } from './targets';

/** Nx asks from a new process on most runs, so this goes by the build's cache of the parsed config. */
function configOf(root: string): Config | undefined {
  try {
    return readSetup(root, new Log())?.config;
  } catch {
    // The targets meet the same fault when they run, and report it.
    return undefined;
  }
}

function nodeOf(workspace: string, path: string, alone: boolean): CreateNodesResult {
  const root = posix.normalize(path.slice(0, -CONFIG_PATH.length) + '.');
  const config = configOf(join(workspace, root));
  const name = config?.name ?? (alone || root === '.' ? 'audio' : `${root.replaceAll('/', '-')}-audio`);
  // The project is the config's folder: at the workspace's root, package.json would take the name.
  return {
    projects: { [posix.dirname(path)]: { name, projectType: 'library', targets: targetsOf(root, config) } },
  };
}

/** Makes a project of each `assets/audio/audio.yml`. */
export const createNodes: CreateNodes = [
  `**/${CONFIG_PATH}`,
  (paths, _options, { workspaceRoot }) =>
    paths.map((path) => [path, nodeOf(workspaceRoot, path, paths.length === 1)]),
];
