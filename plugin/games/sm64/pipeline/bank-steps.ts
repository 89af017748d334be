import { posix } from 'node:path';
import { sampleSettings } from '../../../config/rules';
import type { FileReader } from '../../../support/diagnostics';
import type { PlanContext } from '../../pipeline/pipeline';
import type { Step } from '../../pipeline/step';
import { samplesOf } from '../banks/uses';
import type { Engine } from '../budgets/retail';
import { readEngine } from '../budgets/engine';
import { machineOf } from '../tables/machine';
import { LINKED } from './assets';
import { type BuiltBank, ENGINE_STEP, factsOf } from './results';
import { nameOf } from './sources';

// Each compiler is loaded by the first step that needs it: start-up is most of a small rebuild.
const bankReader = () => require('../banks/read') as typeof import('../banks/read');
const tbl = () => require('../tables/tbl') as typeof import('../tables/tbl');
const ctl = () => require('../tables/ctl') as typeof import('../tables/ctl');
const samplesIn = (reader: FileReader, outputDir: string) =>
  (require('../samples/built') as typeof import('../samples/built')).builtSamples(reader, outputDir);

export function sampleSteps({ project, sources }: PlanContext): Step[] {
  const settingsOf = sampleSettings(project.samples);
  return sources
    .filter(({ kind }) => kind === 'sample')
    .map(({ path, name, output }) => ({
      id: output,
      kind: 'sample',
      stage: 'sampleconv',
      source: path,
      outputs: [`${project.outputDir}/${output}`],
      settings: settingsOf(name),
      stored: true,
    }));
}

export function engineStep({ project: { tableDefines, budgets, limits, envelopeStop } }: PlanContext): Step {
  const settings = { tableDefines, budgets, limits, envelopeStop };
  return {
    id: ENGINE_STEP,
    kind: 'check',
    stage: 'sbc',
    outputs: [],
    settings,
    run: (reader, log) => ({ outputs: [], facts: readEngine(settings, reader, log) }),
  };
}

export function bankSteps({ project, sources, results }: PlanContext, { envelopeStop }: Engine): Step[] {
  const { tableDefines: defines, outputDir } = project;
  const rateRatios: Record<string, number> = {};
  for (const { kind, name, output } of sources) {
    const ratio = kind === 'sample' && results.get(output)?.record?.facts;
    if (ratio) rateRatios[name.replace(/\.\w+$/, '')] = ratio as number;
  }
  const namesIn = (folder?: string) => {
    const recordings = sources.filter(({ kind }) => kind === 'sample').map(({ name }) => name);
    if (folder === undefined) return recordings.map(posix.dirname);
    return recordings.filter((name) => posix.dirname(name) === folder).map(nameOf);
  };
  return sources
    .filter(({ kind }) => kind === 'soundfont')
    .map(({ path, output }): Step => ({
      id: output,
      kind: 'soundfont',
      stage: 'sbc',
      source: path,
      outputs: [],
      settings: [Object.keys(defines).sort(), envelopeStop, outputDir, rateRatios],
      run(file, reader, log) {
        const context = {
          defines,
          envelopeStop,
          sampleOf: samplesIn(reader, outputDir),
          namesIn,
          rateRatios,
        };
        const bank = bankReader().readBank(file, context, log);
        return bank && { outputs: [], facts: bank };
      },
    }));
}

/** The outputs of a table: its file, and for Shindou its header. */
export function tableOutputs({ project }: PlanContext, file: string, header: string): string[] {
  return (machineOf(project).shindou ? [file, header] : [file]).map((name) => `${project.outputDir}/${name}`);
}

export function tblStep(context: PlanContext, banks: readonly BuiltBank[]): Step {
  const { outputDir } = context.project;
  const machine = machineOf(context.project);
  // Sorted, so that moving an instrument does not join the samples again.
  const uses = banks.map(({ bank }) => ({
    name: bank.name,
    sampleBank: bank.sampleBank,
    samples: samplesOf(bank).sort(),
  }));
  return {
    id: LINKED.tbl,
    kind: 'table',
    stage: 'sbc',
    outputs: tableOutputs(context, LINKED.tbl, LINKED.tblHeader),
    settings: [uses, machine],
    run: (reader) => tbl().linkSamples(uses, samplesIn(reader, outputDir), outputDir, machine),
  };
}

export function ctlSteps(context: PlanContext, banks: readonly BuiltBank[]): Step[] {
  const { project, results } = context;
  const folders = factsOf(results, LINKED.tbl);
  if (!folders) return [];
  const machine = machineOf(project);
  const step: Step = {
    id: LINKED.ctl,
    kind: 'table',
    stage: 'sfc',
    outputs: tableOutputs(context, LINKED.ctl, LINKED.ctlHeader),
    settings: [banks.map(({ hash }) => hash), results.get(LINKED.tbl)?.record?.factsHash, machine],
    run: (reader) =>
      ctl().linkBanks(
        banks.map(({ bank }) => bank),
        folders,
        samplesIn(reader, project.outputDir),
        machine,
      ),
  };
  return [step];
}
