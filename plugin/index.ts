import type { CreateDependencies, CreateNodes, PreTasksExecution } from '@nx/devkit';
import { commandLineHook } from './nx/command-line';
import { CONFIG_GLOB, inferProjects } from './nx/create-nodes';
import { inferDependencies } from './nx/dependencies';

/** The plugin's `options` in nx.json. */
export interface PluginOptions {
  /** Each target's name, such as `buildTargetName` or `seqAssembleTargetName`. */
  [option: `${string}TargetName`]: string | undefined;
  /** Whether `build` goes through the cached stages. Default: only if the workspace has a remote cache. */
  remoteCache?: boolean;
}

/** Makes a project of each `audio.yml`. */
export const createNodes: CreateNodes<PluginOptions> = [CONFIG_GLOB, inferProjects];

/** The name under which Nx 21 looks. It then gets as far as our message about versions. */
export const createNodesV2: CreateNodes<PluginOptions> = createNodes;

/** Makes a project depend on the audio when one of its targets does. */
export const createDependencies: CreateDependencies<PluginOptions> = inferDependencies;

/** Passes on what `-c` named, on systems where a task cannot find that out for itself. */
export const preTasksExecution: PreTasksExecution<PluginOptions> | undefined = commandLineHook;
