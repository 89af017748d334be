import { resolve } from 'node:path';
import type { Project } from '../config/project';
import { CONFIG_PATH, outputDirOf, projectOf } from '../config/resolve';
import { distinct, Fault, Log, memoryReader } from '../diagnostics';
import { assetsOf } from './assets';
import { describeFailure } from './failure';
import { makePrivateFolder } from './files';
import { stateDirOf } from './folders';
import { runGraph } from './graph';
import { withLock } from './lock';
import { publish } from './publish';
import type { BuildOptions, BuildResult, Change } from './result';
import { type Outcome, Runner } from './runner';
import { readSetup, type Setup } from './setup';
import { listSources, type Source, sourceTrees, winningSources } from './sources';
import { StagePacks } from './stage-packs';
import { type Stage, STAGES, withNeededStages } from './stages';
import { listingHash, readState, type Snapshot, type State, writeState } from './state';
import type { Step } from './step';
import { Store } from './store';
import { type HashedFile, Tracker } from './tracker';
import { View } from './view';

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

/** Builds one decomp. An instance that is kept, as watch does, keeps what it has read and parsed. */
export class Builder {
  /** What the latest build looked at, whether or not it succeeded. */
  snapshot?: Snapshot;
  private readonly root: string;
  private readonly kept = new Map<string, HashedFile>();

  constructor(root: string) {
    this.root = resolve(root);
  }

  /** Never throws: whatever goes wrong is among the diagnostics. */
  async build(options: BuildOptions = {}): Promise<BuildResult> {
    const started = performance.now();
    const log = new Log();
    const result: BuildResult = {
      ok: false,
      diagnostics: [],
      changes: [],
      written: [],
      removed: [],
      assets: assetsOf(new Map()),
      reader: memoryReader({}),
      milliseconds: 0,
    };
    try {
      const setup = readSetup(this.root, log);
      if (setup) {
        const project = (result.project = projectOf(setup.config, options.version, options.defines));
        const stateDir = resolve(this.root, stateDirOf(project.buildDir));
        makePrivateFolder(stateDir);
        const work = () => this.update(setup, project, options, result, log);
        await withLock(`${stateDir}/lock`, work, options.onWait);
      }
    } catch (error) {
      log.add(describeFailure(error));
    }
    const silenced = result.project?.silence ?? [];
    result.diagnostics = distinct([...log.items, ...result.diagnostics]).filter(
      ({ severity, code }) => severity === 'error' || !silenced.includes(code),
    );
    result.ok = !result.diagnostics.some(({ severity }) => severity === 'error');
    result.milliseconds = performance.now() - started;
    return result;
  }

  private async update(setup: Setup, project: Project, options: BuildOptions, result: BuildResult, log: Log) {
    const { root } = this;
    const stages = withNeededStages(options.stages ?? STAGES);
    const { state, outdated } = readState(root, project.buildDir, setup.code);
    const tracker = new Tracker(
      root,
      options.force ? {} : { ...state?.files, ...this.snapshot?.files },
      this.kept,
    );
    tracker.expect(CONFIG_PATH, setup.configHash);
    const trees = listSources(root, project);
    const snapshot = (this.snapshot = { project, listing: listingHash(trees), files: tracker.seen });
    const sources = winningSources(trees, log);
    if (stages.includes('sfc')) checkExtracted(project, sources);

    const view = new View(tracker, project, sources);
    const store = new Store(root);
    const packs = new StagePacks(tracker, project.buildDir);
    const previous = (step: Step) => {
      if (options.force) return 'the build was forced';
      if (!state) return outdated ? 'the plugin changed' : 'there is no earlier build';
      return state.records[step.id] ?? 'it is new';
    };
    const recall = (step: Step, key: string) =>
      options.force ? undefined : (store.get(key) ?? (options.packs && packs.get(step.stage, key)));
    const runner = new Runner({
      code: setup.code,
      tracker,
      view,
      store,
      previous,
      recall,
      onProgress: options.onProgress,
    });
    const { assets, declared } = await runGraph(project, sources, stages, runner);
    store.trim();

    const outcomes = [...runner.outcomes.values()];
    result.assets = assets;
    result.reader = view.record().reader;
    result.changes = outcomes.flatMap(changeOf);
    result.diagnostics = outcomes.flatMap(({ step, diagnostics }) =>
      diagnostics.map((item) => ({ ...item, stage: step.stage })),
    );
    if (log.failed || outcomes.some(({ record }) => !record)) return;

    for (const stage of options.packs ?? []) packs.write(stage, outcomes);
    if (options.publish === false) return;
    Object.assign(result, publishOutcomes(tracker, project, outcomes, { declared, stages, state }));

    // Records of stages that did not run stay: each is checked again before it is used.
    const records = stages.length === STAGES.length ? {} : { ...state?.records };
    for (const { step, record } of outcomes) records[step.id] = record;
    const next: State = { ...snapshot, code: setup.code, stages, defines: options.defines ?? {}, records };
    if (!state || result.changes.length > 0 || !sameSnapshot(state, next)) writeState(root, next);
  }
}

function publishOutcomes(
  tracker: Tracker,
  project: Project,
  outcomes: readonly Outcome[],
  { declared, stages, state }: { declared: Set<string>; stages: Stage[]; state?: State },
) {
  const outputs = outcomes.flatMap(({ step, record, contents = [] }) =>
    contents.map((bytes, i) => {
      const path = step.outputs[i];
      return {
        path,
        bytes,
        hash: record?.outputs[path] ?? '',
        previousHash: state?.records[step.id]?.outputs[path],
      };
    }),
  );
  const mayRemove = (path: string) => {
    const [folder] = path.slice(outputDirOf(project).length + 1).split('/');
    return stages.includes(STAGE_BY_FOLDER[folder] ?? 'atblgen');
  };
  return publish(tracker, project, { outputs, declared, mayRemove });
}

function sameSnapshot(a: State, b: State): boolean {
  const paths = Object.keys(b.files);
  return (
    JSON.stringify([a.project, a.listing, a.stages, a.defines]) ===
      JSON.stringify([b.project, b.listing, b.stages, b.defines]) &&
    paths.length === Object.keys(a.files).length &&
    paths.every(
      (path) => a.files[path]?.[0] === b.files[path]?.[0] && a.files[path]?.[1] === b.files[path]?.[1],
    )
  );
}

/** Brings `<buildDir>/assets/audio` up to date. A failed build leaves it as it was. */
export function build(root: string, options?: BuildOptions): Promise<BuildResult> {
  return new Builder(root).build(options);
}
