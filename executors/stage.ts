import { parseDefines } from '../plugin/cli/options';
import { build } from '../plugin/engine/build';
import { printBuild, withProgress } from '../plugin/engine/console';
import type { Stage } from '../plugin/engine/stages';
import { executor, type ProjectOptions } from './shared';

export interface StageOptions extends ProjectOptions {
  define?: string[];
  explain?: boolean;
  force?: boolean;
}

/** The executor that builds one stage and what it needs, for a hand-written target. */
export function stageExecutor(stage: Stage) {
  return executor<StageOptions>(async ({ define, explain, force }, { root, version }) => {
    const options = { version, stages: [stage], defines: parseDefines(define), force, outputsOnly: true };
    const result = await withProgress((hooks) => build(root, { ...options, ...hooks }));
    printBuild(result, root, { explain });
    return result.ok;
  });
}
