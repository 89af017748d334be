import type { ExecutorContext, Task } from '@nx/devkit';
import { parseDefines } from '../../plugin/cli/options';
import { build } from '../../plugin/engine/build';
import { printSummary, renderDiagnostics, withProgress } from '../../plugin/engine/console';
import { describeFailure } from '../../plugin/engine/failure';
import type { BuildResult } from '../../plugin/engine/result';
import { type Stage, STAGES } from '../../plugin/engine/stages';
import { BUILD_EXECUTOR, ENV } from '../../plugin/inference/environment';
import { claimTicket } from '../../plugin/inference/ticket';
import { decompOf } from '../shared';
import type { StageOptions } from '../stage';

export interface BuildTask {
  target: Task['target'];
  options: StageOptions & { stage?: Stage };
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

/** Shares a result out among the tasks: each shows the messages of its own stage, and the last all others. */
function shareOut(
  tasks: BuildTask[],
  { ok, diagnostics }: Pick<BuildResult, 'ok' | 'diagnostics'>,
  root: string,
): TaskResult[] {
  const stages = tasks.map(({ options }) => options.stage);
  const ownerOf = (stage?: Stage) =>
    stage && stages.includes(stage) ? stages.indexOf(stage) : tasks.length - 1;
  return stages.map((stage, i) => {
    const own = diagnostics.filter((item) => ownerOf(item.stage) === i);
    const terminalOutput = own.length > 0 ? `${renderDiagnostics(own, root)}\n` : '';
    if (ok || own.some(({ severity }) => severity === 'error')) return { success: ok, terminalOutput };
    // A failed build writes no pack, so no task of it may count as done.
    return { success: false, status: 'skipped', terminalOutput };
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
