import { resolve } from 'node:path';
import type { Project } from '../config/project';
import { CONFIG_PATH, projectOf } from '../config/resolve';
import { distinct, Log, memoryReader } from '../support/diagnostics';
import { assetsOf } from './assets';
import { describeFailure } from './failure';
import { makePrivateFolder } from './files';
import { stateDirOf } from './folders';
import { withLock } from './lock';
import type { BuildOptions, BuildResult } from './result';
import { readSetup, type Setup } from './setup';
import { listSources } from './sources';
import { STAGES, withNeededStages } from './stages';
import { covers, listingHash, type Snapshot, StateFiles, type StateMemory } from './state';
import { type HashedFile, Tracker } from './tracker';

/** Builds one decomp. An instance that is kept, as watch does, keeps what it has read and parsed. */
export class Builder {
  /** What the latest build looked at, whether or not it succeeded. */
  snapshot?: Snapshot;
  private readonly root: string;
  private readonly kept = new Map<string, HashedFile>();
  private readonly stateMemory: StateMemory = new Map();

  constructor(root: string) {
    this.root = resolve(root);
  }

  /** Never throws: whatever goes wrong is among the diagnostics. */
  async build(options: BuildOptions = {}): Promise<BuildResult> {
    const started = process.uptime();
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
        const work = () => this.buildLocked(setup, project, options, result);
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
    result.milliseconds = (process.uptime() - started) * 1000;
    return result;
  }

  private async buildLocked(
    { code, configHash }: Setup,
    project: Project,
    options: BuildOptions,
    result: BuildResult,
  ) {
    const stages = withNeededStages(options.stages ?? STAGES);
    const request = { version: project.version, stages, defines: options.defines ?? {} };
    const files = new StateFiles(this.root, project.buildDir, code, this.stateMemory);
    const state = options.force ? undefined : files.read('state');
    const known = this.snapshot ? { ...state?.files, ...this.snapshot.files } : state?.files;
    const tracker = new Tracker(this.root, known, this.kept);
    tracker.expect(CONFIG_PATH, configHash);
    const trees = listSources(this.root, project);
    const snapshot = (this.snapshot = { project, listing: listingHash(trees), files: tracker.seen });

    const mayStop =
      options.outputsOnly && state && covers(state, request) && state.listing === snapshot.listing;
    if (mayStop && tracker.confirms(state.files)) {
      this.snapshot = state;
      result.diagnostics = state.diagnostics.filter(({ stage }) => !stage || stages.includes(stage));
      if (tracker.hasNewMarks) files.write('state', state);
      return;
    }

    const { update } = require('./update') as typeof import('./update');
    const published = await update({ code, project, stages, trees, tracker, files }, options, result);
    if (published) files.write('state', { ...snapshot, request, diagnostics: result.diagnostics });
  }
}

/** Brings `<buildDir>/assets/audio` up to date. A failed build leaves it as it was. */
export function build(root: string, options?: BuildOptions): Promise<BuildResult> {
  return new Builder(root).build(options);
}
