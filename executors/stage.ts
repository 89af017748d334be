import { buildCommand } from '../plugin/commands/build';
import type { StageOptions } from '../plugin/config/options/build';
import type { Stage } from '../plugin/games/pipeline/stages';
import { executor } from './shared';

/** The executor that builds one stage and what it needs, for a hand-written target. */
export function stageExecutor(stage: Stage) {
  return executor<StageOptions>((options, { root, version }) =>
    buildCommand(root, { ...options, version, stages: [stage] }),
  );
}
