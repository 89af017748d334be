import type { Project } from '../config/project';
import type { ReportMemory } from '../report/model';
import type { Assets } from './pipeline/assets';

/**
 * A game's model of its engine's memory. The game's own build steps and generators warn by the same model, and
 * all three take their verdict from `fitIn` in `report/fit.ts`.
 */
export interface Budgets {
  /** Each cache with its room in each spec, what a build loads into it, and how the heap is divided. */
  picture(assets: Assets, project: Project): ReportMemory;
}
