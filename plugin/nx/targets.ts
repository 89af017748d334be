import { posix } from 'node:path';
import type { TargetConfiguration } from '@nx/devkit';
import { packPathOf } from '../build/folders';
import type { Setup } from '../build/setup';
import { defaultVersion, knownVersions, resolvePaths } from '../config/resolve';
import type { Config } from '../config/schema';
import { GAMES } from '../games';
import { type Stage, STAGES, withNeededStages } from '../games/pipeline/stages';
import { BUILD_COMMAND, BUILD_EXECUTOR, packTargetOf, PLUGIN, type TargetNames, TOOLS } from './names';
import { NEVER_THE_SAME } from './target-defaults';

type Targets = Record<string, TargetConfiguration>;

/** One decomp, and how its workspace wants it built. */
export interface Inference {
  /** From the workspace's root. */
  root: string;
  /** Missing if the config cannot be read. The targets then run all the same, and say what is wrong with it. */
  setup?: Setup;
  names: TargetNames;
  remoteCache: boolean;
  /** Whether the workspace lets `build` be a plain command. */
  asCommand: boolean;
}

/** Text that a shell passes on as it is. */
const PLAIN = /^[\w./-]+$/;
/** No package matters but ours. Without this input Nx hashes the whole lockfile. */
const NO_PACKAGES = { externalDependencies: [] };

function baseTarget({ root, setup }: Inference, executor: string, description: string, options = {}) {
  const target: TargetConfiguration = { executor, cache: false, options: { root, ...options } };
  if (setup) {
    const versions = knownVersions(setup.config);
    target.configurations = Object.fromEntries(versions.map((version) => [version, { version }]));
    target.defaultConfiguration = defaultVersion(setup.config);
  }
  return { ...target, metadata: { description } };
}

/** The files of a decomp as Nx names them. It can name none outside the workspace. */
function filesOf(root: string, config: Config) {
  const plans = GAMES[config.game].pipeline().stages;
  const inWorkspace = (globs: string[]) =>
    [...new Set(globs.map((glob) => posix.join(root, glob)))]
      .filter((glob) => !glob.startsWith('../'))
      .map((glob) => `{workspaceRoot}/${glob}`);
  // Nx cannot vary inputs by configuration, so they cover every version.
  const [any, own] = [resolvePaths(config, '*'), resolvePaths(config, '{options.version}')];
  return {
    plans,
    sources: (stages: readonly Stage[]) =>
      inWorkspace([
        any.configPath,
        ...withNeededStages(plans, stages).flatMap((stage) => plans[stage].inputs(any, config)),
      ]),
    outputs: (stages: readonly Stage[]) =>
      inWorkspace(stages.flatMap((stage) => plans[stage].outputs).map((glob) => `${own.outputDir}/${glob}`)),
    pack: (stage: Stage) => inWorkspace([packPathOf(own.buildDir, stage)]),
  };
}

/**
 * Each stage has two targets. The cached one does the work and leaves it in a pack. The one of the stage's own
 * name checks that against the sources and writes the outputs, as `build` does for all stages.
 */
function buildTargets(inference: Inference, { config, pluginHash }: Setup): Targets {
  const { root, names, remoteCache, asCommand } = inference;
  const files = filesOf(root, config);
  const packOf = (stage: Stage) => packTargetOf(names[stage]);
  const writing = (stages: readonly Stage[]) => ({
    inputs: [...files.sources(stages), NO_PACKAGES],
    outputs: files.outputs(stages),
  });

  // On one machine the build's own store has all that Nx's cache could give, and sooner.
  const build: TargetConfiguration = {
    ...baseTarget(inference, BUILD_EXECUTOR, 'Builds the audio.'),
    ...writing(STAGES),
    dependsOn: remoteCache ? STAGES.map(packOf) : [],
  };
  const targets: Targets = { [names.build]: build };
  for (const stage of STAGES) {
    const { description, needs } = files.plans[stage];
    const packing = `Does the work of ${names[stage]}, in a form that Nx can cache.`;
    targets[names[stage]] = {
      ...baseTarget(inference, BUILD_EXECUTOR, description, { stage }),
      ...writing([stage]),
      dependsOn: [...needs.map((need) => names[need]), packOf(stage)],
    };
    targets[packOf(stage)] = {
      ...baseTarget(inference, BUILD_EXECUTOR, packing, { stage, pack: pluginHash }),
      cache: files.pack(stage).length > 0,
      inputs: [...files.sources([stage]).map((fileset) => ({ fileset, includeIgnored: true })), NO_PACKAGES],
      outputs: files.pack(stage),
      dependsOn: needs.map(packOf),
    };
  }

  if (asCommand && !remoteCache && [root, ...knownVersions(config)].every((text) => PLAIN.test(text))) {
    build.executor = 'nx:run-commands';
    build.options.command = BUILD_COMMAND;
  } else if (!asCommand) {
    // What adjusts the target may turn its cache on.
    build.inputs?.push(NEVER_THE_SAME);
  }
  return targets;
}

function unreadableTargets(inference: Inference): Targets {
  const target = (options: object) =>
    baseTarget(inference, BUILD_EXECUTOR, 'Says what is wrong with audio.yml.', options);
  const { names } = inference;
  return Object.fromEntries([
    [names.build, target({})],
    ...STAGES.map((stage) => [names[stage], target({ stage })]),
  ]);
}

export function targetsOf(inference: Inference): Targets {
  const { setup, names } = inference;
  const targets = setup ? buildTargets(inference, setup) : unreadableTargets(inference);
  for (const [tool, description] of Object.entries(TOOLS)) {
    targets[names[tool as keyof typeof TOOLS]] = baseTarget(inference, `${PLUGIN}:${tool}`, description);
  }
  targets[names.watch].continuous = true;
  return targets;
}
