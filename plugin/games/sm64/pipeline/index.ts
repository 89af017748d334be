import { idleRuleSteps } from '../../pipeline/idle-rules';
import { idleSettingsStep } from '../../pipeline/idle-settings';
import type { Pipeline, PlanContext } from '../../pipeline/pipeline';
import type { Step } from '../../pipeline/step';
import { bankSteps, ctlSteps, engineStep, sampleSteps, tblStep } from './bank-steps';
import { notExtracted, passedOverSteps, unusedRecordingSteps } from './checks';
import { arraySteps, budgetSteps, sequenceTableSteps } from './link-steps';
import { assetsOf, banksOf, ENGINE_STEP, factsOf } from './results';
import { listStep, sequenceSteps } from './sequence-steps';
import { findSongs, songSteps } from './song-steps';
import { sm64Aliases, sm64Sources } from './sources';
import { SM64_STAGES } from './stages';

const samples = () => require('../samples/build') as typeof import('../samples/build');

const ZELDA_SETTINGS = [
  ...['matching', 'baseNotes', 'smplNotes', 'fineTuning', 'abi', 'extract'],
  ...['extracted', 'xml', 'spec'].map((key) => `paths.${key}`),
  ...['banks', 'sequences', 'permanent'].map((key) => `limits.${key}`),
  ...['permanent', 'heap'].map((key) => `budgets.${key}`),
];

function* rounds(context: PlanContext): Iterable<Step[]> {
  const { project, sources, results } = context;
  const recordings = sources.filter(({ kind }) => kind === 'sample').map(({ name }) => name);
  yield [
    ...sampleSteps(context),
    engineStep(context),
    listStep(context),
    idleSettingsStep(project, ZELDA_SETTINGS),
    ...idleRuleSteps(project, recordings),
  ];
  const engine = factsOf(results, ENGINE_STEP);
  if (!engine) return;
  yield bankSteps(context, engine);
  const banks = banksOf(results);
  if (banks.every((bank) => bank !== undefined)) {
    yield [tblStep(context, banks)];
    yield [...ctlSteps(context, banks), ...unusedRecordingSteps(context)];
  }
  const songs = findSongs(context);
  const withSongs = { ...context, sources: songs.sources };
  yield [...sequenceSteps(withSongs), ...songSteps(context, songs, engine)];
  yield [...sequenceTableSteps(withSongs), ...passedOverSteps(withSongs)];
  yield [...budgetSteps(context), ...arraySteps(context)];
}

export const pipeline: Pipeline = {
  stages: SM64_STAGES,
  sources: sm64Sources,
  aliases: sm64Aliases,
  rounds,
  async encodeSample(file, settings, log) {
    const built = await samples().encodeSample(file, settings, log);
    return built && { outputs: [built.bytes], facts: built.rateRatio };
  },
  assets: assetsOf,
  commonCause: notExtracted,
};
