import { idleRuleSteps } from '../../pipeline/idle-rules';
import { idleSettingsStep } from '../../pipeline/idle-settings';
import type { Pipeline, PlanContext } from '../../pipeline/pipeline';
import type { Step } from '../../pipeline/step';
import { forAbi } from './abi';
import { assetSteps } from './asset-steps';
import { assetsOf, fontsOf, SEQUENCE_TABLE_STEP, type ZeldaAssets } from './assets';
import { audioSpecsStep } from './budget-steps';
import { forkToolsStep } from './checks';
import { notExtracted, requireSources } from './not-extracted';
import { passedOverSteps } from './passed-over';
import { findSongs, songSteps, surroundingsSteps } from './song-steps';
import { zeldaAliases, zeldaSources } from './sources';
import { ZELDA_STAGES } from './stages';
import { sequenceTableStep, tableSteps } from './table-steps';
import { unusedRecordingSteps } from './unused-recordings';

const samples = () =>
  require('../../../audio/samples/build-sample') as typeof import('../../../audio/samples/build-sample');

/** The names that a font's header defines. */
const FONT_MACRO = /\bSF\d+_|\w_ID\b/;

function* rounds(context: PlanContext): Iterable<Step[]> {
  const { project, stages, sources, results } = context;
  if (stages.includes('sfc')) requireSources(project, sources);
  let fonts: ZeldaAssets['fonts'] | undefined;
  const builtFonts = () => (fonts ??= fontsOf(results));
  const marked = (unmarked: Step[]) => unmarked.map((step) => forAbi(step, project.abi));
  const songs = findSongs(context);
  const kept = sources.filter((source) => !songs.candidates.some(({ replaces }) => replaces === source));
  const steps = [...marked(assetSteps(project, kept, builtFonts)), ...surroundingsSteps(project, songs)];
  for (const stage of ['sampleconv', 'sbc', 'sfc', 'seq-assemble'])
    yield steps.filter((step) => step.stage === stage);
  const { ready, blocked, checks } = songSteps(context, songs, builtFonts());
  steps.push(...ready, ...blocked);
  yield marked(ready);
  const recordings = sources.filter(({ kind }) => kind === 'sample').map(({ name }) => name);
  yield [
    sequenceTableStep(project),
    audioSpecsStep(project),
    forkToolsStep(project),
    ...(project.endian === 'little' || project.pointerBits === 64 || project.envelopeStop
      ? [idleSettingsStep(project, ['endian', 'pointerBits', 'envelopeStop'])]
      : []),
    ...idleRuleSteps(project, recordings),
  ];

  const digest = (kind: Step['kind']) => {
    const own = steps.filter((step) => step.kind === kind);
    const hashes = own.map(({ id }) => results.get(id)?.record?.factsHash);
    return hashes.includes(undefined) ? undefined : [own.map(({ source }) => source), hashes].join();
  };
  const assets = assetsOf(results);
  const digests = {
    banks: digest('samplebank'),
    fonts: digest('soundfont'),
    sequences: digest('sequence'),
    entries: results.get(SEQUENCE_TABLE_STEP)?.record?.factsHash,
  };
  yield [
    ...marked(tableSteps(project, assets, digests)),
    ...(digests.banks ? unusedRecordingSteps(context, assets.banks) : []),
    ...(digests.sequences ? [...checks, ...passedOverSteps(context)] : []),
  ];
}

export const pipeline: Pipeline = {
  stages: ZELDA_STAGES,
  sources: zeldaSources,
  aliases: zeldaAliases,
  rounds,
  async encodeSample(file, settings, log) {
    const bytes = await samples().buildSample(file, settings, log);
    return bytes && { outputs: [bytes] };
  },
  assets: assetsOf,
  followsFromLack: ({ message }, outputs) =>
    outputs.some((path) => path.endsWith('.h')) && FONT_MACRO.test(message),
  commonCause: notExtracted,
};
