import { join, posix } from 'node:path';
import type { CreateNodesContext, CreateNodesResult, ProjectConfiguration } from '@nx/devkit';
import { readSetup, type Setup } from '../build/setup';
import { CONFIG_PATHS } from '../config/resolve';
import { STAGES } from '../games/pipeline/stages';
import { Log } from '../support/diagnostics';
import { rootOf } from './inferred';
import { PLUGIN, readPluginOptions } from './names';
import { uncachingInputs } from './target-defaults';
import { targetsOf } from './targets';
import { allowsCommand, hasRemoteCache } from './workspace';

export const CONFIG_GLOB = CONFIG_PATHS.length > 1 ? `**/{${CONFIG_PATHS.join()}}` : `**/${CONFIG_PATHS[0]}`;

/** Nx asks from a new process on most runs, so this goes by the build's cache of the parsed config. */
function setupOf(root: string): Setup | undefined {
  try {
    return readSetup(root, new Log());
  } catch {
    // The targets meet the same fault when they run, and report it.
    return undefined;
  }
}

const placeOf = (path: string) => CONFIG_PATHS.find((end) => path.endsWith(end));

export function inferProjects(
  paths: readonly string[],
  options: object | undefined,
  { workspaceRoot, nxJsonConfiguration: nxJson = {} }: CreateNodesContext,
): [string, CreateNodesResult][] {
  const { names, remoteCache = hasRemoteCache(workspaceRoot, nxJson) } = readPluginOptions(options);
  const namedInputs = uncachingInputs(nxJson, [names.build, ...STAGES.map((stage) => names[stage])]);
  return paths.map((path) => {
    // The project is the config's folder: at the workspace's root, package.json would take the name.
    const [root, folder] = [rootOf(path), posix.dirname(path)];
    const setup = setupOf(join(workspaceRoot, root));
    // A project of another game, with a name of its own, does not take "audio" from the only one of this game.
    const isAlone = paths.every(
      (other) =>
        other === path ||
        (placeOf(other) !== placeOf(path) && setupOf(join(workspaceRoot, rootOf(other)))?.config.name),
    );
    const plainName = isAlone || root === '.' ? 'audio' : `${root.replaceAll('/', '-')}-audio`;
    const asCommand = allowsCommand(workspaceRoot, nxJson, folder, names.build);
    const project: Omit<ProjectConfiguration, 'root'> = {
      name: setup?.config.name ?? plainName,
      projectType: 'library',
      metadata: { technologies: [PLUGIN] },
      namedInputs,
      targets: targetsOf({ root, setup, names, remoteCache, asCommand }),
    };
    return [path, { projects: { [folder]: project } }];
  });
}
