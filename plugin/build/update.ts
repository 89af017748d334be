import type { Project } from '../config/project';
import { outputDirOf } from '../config/resolve';
import { Fault, Log } from '../support/diagnostics';
import { runGraph } from './graph';
import { type Output, publish } from './publish';
import type { BuildOptions, BuildResult, Change } from './result';
import { type Outcome, Runner } from './runner';
import { type Source, sourceTrees, winningSources } from './sources';
import { StagePacks } from './stage-packs';
import type { Stage } from './stages';
import type { Records, StateFiles } from './state';
import type { Step } from './step';
import { Store } from './store';
import type { Tracker } from './tracker';
import { View } from './view';

export interface Update {
  code: string;
  project: Project;
  stages: Stage[];
  trees: Source[][];
  tracker: Tracker;
  files: StateFiles;
}

type RecordsByStage = Map<Stage, Records | undefined>;

const STAGE_BY_FOLDER: Record<string, Stage | undefined> = {
  samples: 'sampleconv',
  samplebanks: 'sbc',
  soundfonts: 'sfc',
  sequences: 'seq-assemble',
};

function changeOf({ step, action, reason, record }: Outcome): Change[] {
  if (action === 'kept') return [];
  return [{ kind: step.kind, name: step.source ?? step.id, action: record ? action : 'failed', reason }];
}

/** A checkout that has not been extracted would otherwise give an error for each of its sequences. */
function checkExtracted(project: Project, sources: readonly Source[]): void {
  if (sources.some(({ kind }) => kind !== 'sequence')) return;
  const message = `there are no samples, banks or fonts in ${sourceTrees(project).join(' or ')}`;
  const hint = `"n64-audio extract -c ${project.version}" takes them from the ROM`;
  throw new Fault('sources-missing', message, undefined, { hint });
}

function newOutputs({ step, record, contents }: Outcome, earlier: RecordsByStage): Output[] {
  if (!record || !contents) return [];
  const before = earlier.get(step.stage)?.[step.id];
  return step.outputs.map((path, i) => ({
    path,
    bytes: contents[i],
    hash: record.outputs[path],
    previousHash: before?.outputs[path],
  }));
}

function saveRecords(files: StateFiles, outcomes: readonly Outcome[], earlier: RecordsByStage): void {
  for (const [stage, records] of earlier) {
    const own = outcomes.filter(({ step }) => step.stage === stage);
    if (own.length === Object.keys(records ?? {}).length && own.every(({ action }) => action === 'kept'))
      continue;
    files.write(stage, Object.fromEntries(own.map(({ step, record }) => [step.id, record])));
  }
}

/** Goes through every step, fills in `result`, and tells whether the outputs were published. */
export async function update(context: Update, options: BuildOptions, result: BuildResult): Promise<boolean> {
  const { code, project, stages, tracker, files } = context;
  const log = new Log();
  const sources = winningSources(context.trees, log);
  if (stages.includes('sfc')) checkExtracted(project, sources);

  const view = new View(tracker, project, sources);
  const store = new Store(tracker.root);
  const packs = new StagePacks(tracker, project.buildDir);
  const earlier: RecordsByStage = new Map(stages.map((stage) => [stage, files.read(stage)]));
  const previous = (step: Step) => {
    const records = earlier.get(step.stage);
    if (options.force) return 'the build was forced';
    if (!records) return files.outdated ? 'the plugin changed' : 'there is no earlier build';
    return records[step.id] ?? 'it is new';
  };
  const recall = (step: Step, key: string) =>
    options.force ? undefined : (store.get(key) ?? (options.packs && packs.get(step.stage, key)));
  const runner = new Runner({ code, tracker, view, store, previous, recall, onProgress: options.onProgress });
  const { assets, declared } = await runGraph(project, sources, stages, runner);
  store.trim();

  const outcomes = [...runner.outcomes.values()];
  result.assets = assets;
  result.reader = view.record().reader;
  result.changes = outcomes.flatMap(changeOf);
  result.diagnostics = [
    ...log.items,
    ...outcomes.flatMap(({ step, diagnostics }) =>
      diagnostics.map((item) => ({ ...item, stage: step.stage })),
    ),
  ];
  if (log.failed || outcomes.some(({ record }) => !record)) return false;

  for (const stage of options.packs ?? []) packs.write(stage, outcomes);
  if (options.publish === false) return false;

  const outputs = outcomes.flatMap((outcome) => newOutputs(outcome, earlier));
  const mayRemove = (path: string) => {
    const [folder] = path.slice(outputDirOf(project).length + 1).split('/');
    return stages.includes(STAGE_BY_FOLDER[folder] ?? 'atblgen');
  };
  Object.assign(result, publish(tracker, project, { outputs, declared, mayRemove }));
  saveRecords(files, outcomes, earlier);
  return true;
}
