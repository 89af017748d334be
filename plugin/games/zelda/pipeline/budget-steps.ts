import type { Project } from '../../../config/project';
import type { FileReader, Log } from '../../../support/diagnostics';
import { type ZeldaAssets, AUDIO_SPECS_STEP } from './assets';
import type { Step } from '../../pipeline/step';

const specReader = () => require('../budgets/read') as typeof import('../budgets/read');
const checks = () => require('../budgets/check') as typeof import('../budgets/check');

const CHECK = { kind: 'check', stage: 'atblgen' } as const;

/** A step of its own, so that editing a song does not preprocess the game's C again. */
export function audioSpecsStep({ budgets, tableDefines }: Project): Step {
  const run = (reader: FileReader, log: Log) => ({
    outputs: [],
    facts: specReader().readEngineMemory({ budgets, tableDefines, reader }, log),
  });
  return { ...CHECK, id: AUDIO_SPECS_STEP, outputs: [], settings: budgets, macros: tableDefines, run };
}

/** `digests` stand for the fonts, the sequences and their table. */
export function budgetStep(
  { game, budgets, extractedDir }: Project,
  assets: ZeldaAssets,
  digests: string[],
): Step {
  const run = (_: FileReader, log: Log) => {
    checks().checkBudgets(assets, { game, budgets, extractedDir }, log);
    return { outputs: [] };
  };
  const settings = [digests, assets.memory, game, budgets, extractedDir];
  return { ...CHECK, id: 'the memory budgets', outputs: [], settings, run };
}
