import { GAMES } from '../games';
import { type Stage, STAGES, withNeededStages as needed } from '../games/pipeline/stages';

const { stages } = GAMES.oot.pipeline();

export { type Stage, STAGES };
export const STAGE_NEEDS = Object.fromEntries(STAGES.map((stage) => [stage, stages[stage].needs]));
export const withNeededStages = (wanted: readonly Stage[]) => needed(stages, wanted);
