import type { BuildCommandOptions } from '../../plugin/config/options/build';
import type { ExecutorContext, Task } from '@nx/devkit';
import { parseDefines } from '../../plugin/config/defines';
import { build } from '../../plugin/build/build';
import {
  printSummary,
  renderBuildMessages,
  renderDiagnostics,
  withProgress,
} from '../../plugin/build/console';
import { describeFailure } from '../../plugin/build/failure';
import type { BuildResult } from '../../plugin/build/result';
import { STAGES } from '../../plugin/games/pipeline/stages';
import { inferredRoot } from '../../plugin/nx/inferred';
import { checkNotCached } from '../../plugin/nx/target-defaults';
import { checkNxVersion } from '../../plugin/nx/version';
import type { Diagnostic } from '../../plugin/support/diagnostics';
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

/**
 * One task shows all of a build's messages. Nx hides the output of a dependency that succeeds, so that is
 * the last task; after a failure it is the first stage with an error.
 */
function shareOut(
  tasks: BuildTask[],
  { ok, diagnostics }: Pick<BuildResult, 'ok' | 'diagnostics'>,
  messages: string,
): TaskResult[] {
  const failed = ({ options }: BuildTask) =>
    diagnostics.some(({ severity, stage }) => severity === 'error' && stage === options.stage);
  const speaker = tasks.find(failed) ?? tasks.at(-1);
  return tasks.map((task) => {
    if (task === speaker && diagnostics.length > 0) return { success: ok, terminalOutput: `${messages}\n` };
    // A failed build writes no pack, so none of its tasks may count as done.
    return { success: ok, status: ok ? undefined : 'skipped', terminalOutput: '' };
  });
}

const refuse = (tasks: BuildTask[], diagnostics: Diagnostic[], root: string) =>
  shareOut(tasks, { ok: false, diagnostics }, renderDiagnostics(diagnostics, root));

/** What is wrong with the workspace itself, for tasks that write the outputs. */
function checkWorkspace(writers: BuildTask[], context: ExecutorContext): Diagnostic[] {
  const cached = writers.map(({ target }) => {
    const project = context.projectsConfigurations?.projects[target.project];
    return project && inferredRoot(project) ? checkNotCached(project, target.target) : undefined;
  });
  return [checkNxVersion(context.root), ...cached].filter((item) => item !== undefined);
}

/** Runs the tasks of one project and configuration, in order of need, as one build. */
export async function runTasks(tasks: BuildTask[], context: ExecutorContext): Promise<TaskResult[]> {
  try {
    const writers = tasks.filter(({ options }) => !options.pack);
    const notices = checkWorkspace(writers, context);
    if (notices.some(({ severity }) => severity === 'error')) return refuse(tasks, notices, context.root);

    const last = tasks[tasks.length - 1];
    const { root, version } = decompOf(last.options, context, last.target);
    const packs = tasks.flatMap(({ options }) => (options.pack && options.stage) || []);
    const options = {
      version,
      stages: tasks.flatMap(({ options }) => options.stage ?? STAGES),
      packs,
      publish: writers.length > 0,
      outputsOnly: packs.length === 0,
      defines: parseDefines(last.options.define),
      force: last.options.force,
    };
    const result = await withProgress((hooks) => build(root, { ...options, ...hooks }));
    // Not a part of a cached task's output, which Nx would show again for a run that built nothing.
    if (options.publish || !result.ok) printSummary(result, last.options);
    const shown = { ...result, diagnostics: [...notices, ...result.diagnostics] };
    return shareOut(tasks, shown, renderBuildMessages(shown, root, last.options));
  } catch (error) {
    return refuse(tasks, [describeFailure(error)], context.root);
  }
}
