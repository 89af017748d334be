import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import type { PostTasksExecution, PreTasksExecution, ProjectGraph, Task } from '@nx/devkit';
import { Fault, formatDiagnostic } from '../support/diagnostics';
import { codeStamp } from '../build/setup';
import { type Stage, STAGES } from '../build/stages';
import type { Marks } from '../build/tracker';
import { checkConfiguration, requestedConfiguration } from './configuration';
import { BUILD_EXECUTOR, ENV } from './environment';
import { projectGraph } from './project-graph';
import { currentTicket } from './ticket';

/** The daemon's plugin process outlives upgrades, so the stamp is taken from the disk on each run. */
const codeMarks: Marks = {};

const isStage = (name: string): name is Stage => (STAGES as string[]).includes(name);

function hasStageDependents(graph: ProjectGraph): boolean {
  const targets = Object.values(graph.nodes).flatMap(({ data }) => Object.values(data.targets ?? {}));
  return targets.some(
    ({ executor, dependsOn = [] }) =>
      executor !== BUILD_EXECUTOR &&
      dependsOn.some((need) =>
        isStage((typeof need === 'string' ? need : need.target).replace(/^.*[:^]/, '')),
      ),
  );
}

/** Gives Nx the inputs that no glob can: our own code, and whether the outputs are up to date. */
export const preTasksExecution: PreTasksExecution = (_options, { workspaceRoot, argv }) => {
  const code = codeStamp(codeMarks);
  const ticket = currentTicket(workspaceRoot, code);
  process.env[ENV.code] = code;
  process.env[ENV.ticket] = ticket;
  // A stage from the cache is published only after the run, which is too late for a task that reads it.
  process.env[ENV.stageTicket] = hasStageDependents(projectGraph(workspaceRoot)) ? ticket : '';
  process.env[ENV.configuration] = requestedConfiguration(argv);
};

function publishStages(workspace: string, argv: string[], tasks: Task[]): void {
  const graph = projectGraph(workspace);
  const { project, target, configuration = '' } = tasks[0].target;
  const { executor, options, configurations } = graph.nodes[project].data.targets?.[target] ?? {};
  if (executor !== BUILD_EXECUTOR) return;
  checkConfiguration(requestedConfiguration(argv), project, target, graph);

  const {
    root,
    version,
    define = [],
  } = { ...options, ...configurations?.[configuration], ...tasks.at(-1)?.overrides };
  const args = [
    ['build', '--quiet', `--root=${resolve(workspace, root)}`, `--configuration=${version}`],
    tasks.map((task) => `--stage=${task.target.target}`),
    [define].flat().map((item) => `--define=${item}`),
  ];
  // Another process, because this one may hold the code of a version that is no longer installed.
  const run = spawnSync(process.execPath, [join(__dirname, '../cli/main.js'), ...args.flat()], {
    cwd: workspace,
  });
  if (run.status !== 0) throw new Error(`${run.stderr}${run.stdout}`);
}

/** A stage that came from the cache is only a pack. When no `build` follows to publish it, this does. */
export const postTasksExecution: PostTasksExecution = (_options, { workspaceRoot, argv, taskResults }) => {
  const results = Object.values(taskResults);
  for (const project of new Set(results.map(({ task }) => task.target.project))) {
    const own = results.filter(({ task }) => task.target.project === project);
    const stages = own.filter(({ task }) => isStage(task.target.target));
    const cached = stages.filter(({ status }) => status.includes('cache'));
    const failed = own.some(({ status }) => status !== 'success' && !status.includes('cache'));
    if (cached.length === 0 || failed || own.some(({ task }) => task.target.target === 'build')) continue;
    try {
      publishStages(
        workspaceRoot,
        argv,
        stages.map(({ task }) => task),
      );
    } catch (error) {
      const message = error instanceof Fault ? formatDiagnostic(error.diagnostic) : (error as Error).message;
      throw Object.assign(new Error(message), { stack: '' });
    }
  }
};
