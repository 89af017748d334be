import { resolve } from 'node:path';
import type { ExecutorContext, PromiseExecutor } from '@nx/devkit';
import { findRoot } from '../plugin/config/load';
import { printDiagnostics } from '../plugin/build/console';
import { describeFailure } from '../plugin/build/failure';
import { checkConfiguration } from '../plugin/nx/configuration';
import { requestedConfiguration } from '../plugin/nx/command-line';
import { inferredRoot } from '../plugin/nx/inferred';
import { checkNxVersion } from '../plugin/nx/version';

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
  const requested = requestedConfiguration();
  if (context.projectGraph) checkConfiguration(requested, project, target, context.projectGraph);

  const own = context.projectsConfigurations?.projects[project];
  // A hand-written target with no configurations of its own takes `-c` as the version.
  const version =
    options.version ??
    (configuration || own?.targets?.[target]?.configurations ? undefined : requested || undefined);
  if (options.root !== undefined) return { root: resolve(context.root, options.root), version };

  const inferred = Object.values(context.projectsConfigurations?.projects ?? {})
    .flatMap((project) => inferredRoot(project) ?? [])
    .map((root) => resolve(context.root, root));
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
    const unsupported = checkNxVersion(context.root);
    if (unsupported) printDiagnostics([unsupported], context.root);
    return { success: unsupported?.severity !== 'error' && (await work()) };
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
