import type { Project } from '../config/project';
import { GAMES } from '../games';
import type { Listing } from '../games/pipeline/sources';
import type { Stage, StagePlans } from '../games/pipeline/stages';
import type { Step } from '../games/pipeline/step';
import { Log } from '../support/diagnostics';
import { type Output, publish } from './publish';
import type { BuildOptions, BuildResult, Change } from './result';
import { type Outcome, Runner } from './runner';
import { StagePacks } from './stage-packs';
import type { Records, StateFiles } from './state';
import { Store } from './store';
import type { FileHashes } from './file-hashes';
import { View } from './view';

export interface Update {
  pluginHash: string;
  project: Project;
  stages: Stage[];
  listing: Listing;
  hashes: FileHashes;
  files: StateFiles;
}

type RecordsByStage = Map<Stage, Records | undefined>;

function changeOf({ step, action, reason, record }: Outcome): Change[] {
  if (action === 'kept') return [];
  return [{ kind: step.kind, name: step.source ?? step.id, action: record ? action : 'failed', reason }];
}

/** Tells whether a path is one that `stages` could have made. */
function outputTest(plans: StagePlans, stages: readonly Stage[], { outputDir }: Project) {
  let matches: ((name: string) => boolean) | undefined;
  const globs = stages.flatMap((stage) => plans[stage].outputs);
  return (path: string) => {
    matches ??= (require('picomatch') as typeof import('picomatch'))(globs, { dot: true });
    return matches(path.slice(outputDir.length + 1));
  };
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
  const { pluginHash, project, stages, listing, hashes, files } = context;
  const pipeline = GAMES[project.game].pipeline();
  const log = new Log(project.allow);
  const sources = pipeline.sources(listing, project, log);

  const view = new View(hashes, project.outputDir, pipeline.stages, pipeline.aliases(project, sources));
  const store = new Store(hashes.root);
  const packs = new StagePacks(hashes, project.buildDir);
  const earlier: RecordsByStage = new Map(stages.map((stage) => [stage, files.read(stage)]));
  const previous = (step: Step) => {
    const records = earlier.get(step.stage);
    if (options.force) return 'the build was forced';
    if (!records) return files.outdated ? 'the plugin changed' : 'there is no earlier build';
    return records[step.id] ?? 'it is new';
  };
  const recall = (step: Step, key: string) =>
    options.force ? undefined : (store.get(key) ?? (options.packs && packs.get(step.stage, key)));
  const { onProgress, signal } = options;
  const runner = new Runner({
    pluginHash,
    project,
    pipeline,
    hashes,
    view,
    store,
    previous,
    recall,
    onProgress,
    signal,
  });
  // A failure stops only what cannot be judged without it, so that one run reports every error.
  const plan = { project, stages, listing, sources, results: runner.outcomes };
  try {
    for (const round of pipeline.rounds(plan))
      await runner.run(round.filter(({ stage }) => stages.includes(stage)));
  } finally {
    store.trim();
  }

  const outcomes = [...runner.outcomes.values()];
  result.assets = pipeline.assets(runner.outcomes);
  result.reader = view.record().reader;
  result.changes = outcomes.flatMap(changeOf);
  result.diagnostics = [
    ...log.items,
    ...outcomes.flatMap(({ step, diagnostics }) =>
      diagnostics.map((item) => ({ ...item, stage: step.stage })),
    ),
  ];
  if (log.failed || outcomes.some(({ record }) => !record)) {
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
    const cause = pipeline.commonCause?.(errors, plan, result.reader);
    if (cause) result.diagnostics = [cause];
    return false;
  }

  for (const stage of options.packs ?? []) packs.write(stage, outcomes);
  if (options.publish === false) return false;

  const outputs = outcomes.flatMap((outcome) => newOutputs(outcome, earlier));
  const declared = new Set(outcomes.flatMap(({ step }) => step.outputs));
  const mayRemove = outputTest(pipeline.stages, stages, project);
  publish(hashes, project, { outputs, declared, mayRemove }, result);
  saveRecords(files, outcomes, earlier);
  return true;
}
