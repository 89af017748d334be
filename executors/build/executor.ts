import type { PromiseExecutor } from '@nx/devkit';
import { type BuildTask, runTasks } from './tasks';

const buildExecutor: PromiseExecutor<BuildTask['options']> = async (options, context) => {
  const { projectName: project = '', targetName: target = '', configurationName: configuration } = context;
  const [{ success, terminalOutput }] = await runTasks(
    [{ options, target: { project, target, configuration } }],
    context,
  );
  process.stderr.write(terminalOutput);
  return { success };
};

export default buildExecutor;
