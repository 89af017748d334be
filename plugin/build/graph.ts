import type { Project } from '../config/project';
import { assetSteps } from './asset-steps';
import { type Assets, assetsOf, SEQUENCE_TABLE_STEP } from './assets';
import { audioSpecsStep } from './budget-steps';
import { hashOf } from './hash';
import type { Runner } from './runner';
import type { Source, SourceKind } from './sources';
import type { Stage } from './stages';
import { sequenceTableStep, tableOutputs, tableSteps } from './table-steps';

const ASSET_STAGES: Stage[] = ['sampleconv', 'sbc', 'sfc', 'seq-assemble'];

/**
 * Runs the steps of `stages` in order. A failure stops only what cannot be judged without it, so that one
 * run reports every error. `declared` is each output of the project, in any stage.
 */
export async function runGraph(
  project: Project,
  sources: readonly Source[],
  stages: readonly Stage[],
  runner: Runner,
): Promise<{ assets: Assets; declared: Set<string> }> {
  let fonts: Assets['fonts'] | undefined;
  const steps = assetSteps(project, sources, () => (fonts ??= assetsOf(runner.outcomes).fonts));
  for (const stage of ASSET_STAGES) {
    if (stages.includes(stage)) await runner.run(steps.filter((step) => step.stage === stage));
  }
  if (stages.includes('atblgen')) await runner.run([sequenceTableStep(project), audioSpecsStep(project)]);

  const assets = assetsOf(runner.outcomes);
  const built = (id: string) => runner.outcomes.get(id)?.record !== undefined;
  const digest = (whole: boolean, part: unknown) => (whole ? hashOf(JSON.stringify(part)) : undefined);
  const allBuilt = (kind: SourceKind) => steps.every((step) => step.kind !== kind || built(step.id));
  const tables = tableSteps(project, assets, {
    banks: digest(allBuilt('samplebank'), assets.banks),
    fonts: digest(allBuilt('soundfont'), assets.fonts),
    sequences: digest(allBuilt('sequence'), assets.sequences),
    entries: digest(built(SEQUENCE_TABLE_STEP), assets.entries),
  });
  await runner.run(tables.filter((step) => stages.includes(step.stage)));

  return { assets, declared: new Set([...steps.flatMap((step) => step.outputs), ...tableOutputs(project)]) };
}
