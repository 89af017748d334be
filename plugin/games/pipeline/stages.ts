import type { ProjectPaths } from '../../config/project';
import type { Config } from '../../config/schema';

export type Stage = 'sampleconv' | 'sbc' | 'sfc' | 'seq-assemble' | 'atblgen' | 'afile-sizes';

/** Every game's build has these stages, and can run them in this order. Each is an Nx target. */
export const STAGES: Stage[] = ['sampleconv', 'sbc', 'sfc', 'seq-assemble', 'atblgen', 'afile-sizes'];

/** What one stage is in one game. */
export interface StagePlan {
  description: string;
  /** Every stage whose results it reads, directly or not. The outputs of any other are hidden from it. */
  needs: readonly Stage[];
  /** Globs, from the decomp's root, of the files that this stage reads beside the outputs of others. */
  inputs(paths: ProjectPaths, config: Config): string[];
  /** Globs, below the output folder, of what it makes. Only a file that matches is removed as an orphan. */
  outputs: readonly string[];
}

export type StagePlans = Record<Stage, StagePlan>;

/** The stages in `wanted` and those that they need, in order. */
export function withNeededStages(plans: StagePlans, wanted: readonly Stage[]): Stage[] {
  return STAGES.filter((stage) => wanted.some((one) => one === stage || plans[one].needs.includes(stage)));
}
