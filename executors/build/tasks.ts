import type { BuildCommandOptions } from '../../plugin/config/options/build';
import type { ExecutorContext, Task } from '@nx/devkit';
import { parseDefines } from '../../plugin/config/defines';
import { build } from '../../plugin/build/build';
import { printSummary, renderDiagnostics, withProgress } from '../../plugin/build/console';
import { describeFailure } from '../../plugin/build/failure';
import type { BuildResult } from '../../plugin/build/result';
import { STAGES } from '../../plugin/build/stages';
import { BUILD_EXECUTOR, ENV } from '../../plugin/nx/environment';
import { claimTicket } from '../../plugin/nx/ticket';
import { decompOf } from '../shared';

export interface BuildTask {
  target: Task['target'];
  options: BuildCommandOptions;
}

export interface TaskResult {
  success: boolean;
  status?: 'skipped';
  terminalOutput: string;
}

/** Whether the project's `build` is still to run, as it is when Nx was told not to batch. */
function buildFollows(tasks: BuildTask[], context: ExecutorContext): boolean {
  const { project } = tasks[0].target;
  const targets = context.projectsConfigurations.projects[project].targets;
  return (
    tasks.every(({ options }) => options.stage) &&
    targets?.build?.executor === BUILD_EXECUTOR &&
    Object.values(context.taskGraph?.tasks ?? {}).some(
      ({ target }) => target.project === project && target.target === 'build',
    )
  );
}

/**
 * One task shows all of a build's messages. Nx hides the output of a dependency that succeeds, so that is
 * the last task; after a failure it is the first stage with an error.
 */
function shareOut(
  tasks: BuildTask[],
  { ok, diagnostics }: Pick<BuildResult, 'ok' | 'diagnostics'>,
  root: string,
): TaskResult[] {
  const failed = ({ options }: BuildTask) =>
    diagnostics.some(({ severity, stage }) => severity === 'error' && stage === options.stage);
  const speaker = tasks.find(failed) ?? tasks.at(-1);
  return tasks.map((task) => {
    if (task === speaker && diagnostics.length > 0)
      return { success: ok, terminalOutput: `${renderDiagnostics(diagnostics, root)}\n` };
    // A failed build writes no pack, so none of its tasks may count as done.
    return { success: ok, status: ok ? undefined : 'skipped', terminalOutput: '' };
  });
}

/** Runs the tasks of one project and configuration, in order of need, as one build. */
export async function runTasks(tasks: BuildTask[], context: ExecutorContext): Promise<TaskResult[]> {
  try {
    const last = tasks[tasks.length - 1];
    const { root, version } = decompOf(last.options, context, last.target);
    const packs = tasks.flatMap(({ options }) => options.stage ?? []);
    const stages = packs.length < tasks.length ? STAGES : packs;
    const defines = parseDefines(last.options.define);
    const publish = !buildFollows(tasks, context);
    const options = { version, stages, packs, defines, publish, force: last.options.force };

    const result = await withProgress((hooks) => build(root, { ...options, ...hooks }));
    if (result.project) {
      const { buildDir, version } = result.project;
      claimTicket(context.root, process.env[ENV.ticket] ?? '', { root, buildDir, version, stages, defines });
    }
    // Not a part of any task's output, which Nx would show again for a run that built nothing.
    if (publish || !result.ok) printSummary(result, last.options);
    return shareOut(tasks, result, root);
  } catch (error) {
    return shareOut(tasks, { ok: false, diagnostics: [describeFailure(error)] }, context.root);
  }
}
