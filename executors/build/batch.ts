import type { ExecutorContext, TaskGraph } from '@nx/devkit';
import { STAGES } from '../../plugin/games/pipeline/stages';
import { type BuildTask, runTasks, type TaskResult } from './tasks';

/** The packs come first, then the stages, then `build`. */
const rank = ({ options: { stage, pack } }: BuildTask) =>
  (stage ? STAGES.indexOf(stage) : STAGES.length) - (pack ? STAGES.length : 0);

/** Runs all of a project's stages that missed the cache, and its `build`, in this one process. */
export default async function* buildBatch(
  graph: TaskGraph,
  options: Record<string, BuildTask['options']>,
  _overrides: unknown,
  context: ExecutorContext,
): AsyncGenerator<{ task: string; result: TaskResult & { startTime: number; endTime: number } }> {
  const groups = new Map<string, (BuildTask & { id: string })[]>();
  for (const { id, target } of Object.values(graph.tasks)) {
    const key = JSON.stringify([target.project, options[id].root, options[id].version]);
    groups.set(key, [...(groups.get(key) ?? []), { id, target, options: options[id] }]);
  }
  for (const tasks of groups.values()) {
    const startTime = Date.now();
    const results = await runTasks(
      tasks.sort((a, b) => rank(a) - rank(b)),
      context,
    );
    const endTime = Date.now();
    for (const [i, { id }] of tasks.entries()) {
      // The stages overlap within one build, whose time Nx should count once.
      yield {
        task: id,
        result: { ...results[i], startTime: i === tasks.length - 1 ? startTime : endTime, endTime },
      };
    }
  }
}
