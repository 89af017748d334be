import { join, posix } from 'node:path';
import type { CreateNodes, CreateNodesResult } from '@nx/devkit';
import { CONFIG_PATH } from '../config/resolve';
import type { Config } from '../config/schema';
import { Log } from '../diagnostics';
import { readOwn } from '../engine/files';
import { targetsOf } from './targets';

/** The daemon asks again after every change to the workspace, and mostly the config is the same. */
const parsed = new Map<string, Config | undefined>();

function configAt(workspace: string, path: string): Config | undefined {
  const bytes = readOwn(join(workspace, path)) ?? Buffer.of();
  const key = bytes.toString('latin1');
  if (!parsed.has(key)) {
    const { parseConfig } = require('../config/parse') as typeof import('../config/parse');
    parsed.set(key, parseConfig({ path, bytes }, new Log()));
  }
  return parsed.get(key);
}

function nodeOf(workspace: string, path: string, alone: boolean): CreateNodesResult {
  const root = posix.normalize(path.slice(0, -CONFIG_PATH.length) + '.');
  const config = configAt(workspace, path);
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
