import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { ExecutorContext, PromiseExecutor } from '@nx/devkit';
import { findRoot } from '../plugin/config/load';
import { CONFIG_PATH } from '../plugin/config/resolve';
import { printDiagnostics } from '../plugin/build/console';
import { describeFailure } from '../plugin/build/failure';
import { checkConfiguration } from '../plugin/nx/configuration';
import { ENV } from '../plugin/nx/environment';

export interface ProjectOptions {
  /** The decomp's root, from the workspace's. */
  root?: string;
  version?: string;
}

export interface Decomp {
  /** Absolute. */
  root: string;
  version?: string;
}

type Target = { project?: string; target?: string; configuration?: string };

/** The decomp and version that a task is about. A hand-written target may leave both to be found. */
export function decompOf(options: ProjectOptions, context: ExecutorContext, task: Target): Decomp {
  const { project = '', target = '', configuration } = task;
  const requested = process.env[ENV.configuration] ?? '';
  if (context.projectGraph) checkConfiguration(requested, project, target, context.projectGraph);

  const own = context.projectsConfigurations?.projects[project];
  // A hand-written target with no configurations of its own takes `-c` as the version.
  const version =
    options.version ??
    (configuration || own?.targets?.[target]?.configurations ? undefined : requested || undefined);
  if (options.root !== undefined) return { root: resolve(context.root, options.root), version };

  const inferred = Object.values(context.projectsConfigurations?.projects ?? {})
    .map(({ root }) => resolve(context.root, root, '../..'))
    .filter((root) => existsSync(join(root, CONFIG_PATH)));
  const roots = new Set(inferred);
  return {
    root: roots.size === 1 ? inferred[0] : findRoot(resolve(context.root, own?.root ?? '.')),
    version,
  };
}

/** Reports whatever `work` throws as a message, where Nx would print a stack. */
export async function guarded(
  context: ExecutorContext,
  work: () => Promise<boolean>,
): Promise<{ success: boolean }> {
  try {
    return { success: await work() };
  } catch (error) {
    printDiagnostics([describeFailure(error)], context.root);
    return { success: false };
  }
}

export function executor<Options extends ProjectOptions>(
  work: (options: Options, decomp: Decomp, context: ExecutorContext) => Promise<boolean>,
): PromiseExecutor<Options> {
  return (options, context) => {
    const task = {
      project: context.projectName,
      target: context.targetName,
      configuration: context.configurationName,
    };
    return guarded(context, () => work(options, decompOf(options, context, task), context));
  };
}
