import { resolve } from 'node:path';
import type { Project } from '../config/project';
import type { Config } from '../config/schema';
import { defaultVersion, projectOf } from '../config/resolve';
import { GAMES } from '../games';
import { NO_ASSETS } from '../games/pipeline/assets';
import { STAGES, withNeededStages } from '../games/pipeline/stages';
import { type Diagnostic, distinct, Log, memoryReader, unsilenced } from '../support/diagnostics';
import { describeFailure } from './failure';
import { makePrivateFolder } from './files';
import { stateDirOf } from './folders';
import { withLock } from './lock';
import { followingMake, rememberMake, startedByMake } from './make-memory';
import type { BuildOptions, BuildResult, Overrides } from './result';
import { readSetup, type Setup } from './setup';
import { listingHash, listTrees } from './listing';
import { covers, type Snapshot, StateFiles, type StateMemory } from './state';
import { type HashedFile, FileHashes } from './file-hashes';
import { now } from './clock';

function shown<Item extends Diagnostic>(items: Item[], project: Project | undefined): Item[] {
  return unsilenced(distinct(items), project?.silence);
}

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
    const started = now();
    const log = new Log();
    const result: BuildResult = {
      ok: false,
      diagnostics: [],
      earlierDiagnostics: [],
      changes: [],
      written: [],
      removed: [],
      assets: NO_ASSETS,
      reader: memoryReader({}),
      milliseconds: 0,
    };
    try {
      const setup = readSetup(this.root, log);
      if (setup) {
        const version = options.version ?? defaultVersion(setup.config);
        const stateDir = resolve(
          this.root,
          stateDirOf(projectOf(aimedAt(setup.config, options), version).buildDir),
        );
        const { followMakeSince: since } = options;
        if (since !== undefined) result.fromMake = followingMake(stateDir, options, since);
        const { defines, abi, target } = result.fromMake ?? options;
        const project = (result.project = projectOf(aimedAt(setup.config, { target }), version, defines));
        project.abi = abi ?? project.abi;
        makePrivateFolder(stateDir);
        if (since === undefined && startedByMake()) rememberMake(stateDir, options);
        const work = () => this.buildLocked(setup, project, { ...options, defines, abi, target }, result);
        await withLock(`${stateDir}/lock`, work, () => {
          options.signal?.throwIfAborted();
          options.onWait?.();
        });
      }
    } catch (error) {
      log.add(describeFailure(error));
    }
    result.diagnostics = shown([...log.items, ...result.diagnostics], result.project);
    result.ok = !result.diagnostics.some(({ severity }) => severity === 'error');
    result.milliseconds = now() - started;
    return result;
  }

  private async buildLocked(
    { pluginHash, configHash }: Setup,
    project: Project,
    options: BuildOptions,
    result: BuildResult,
  ) {
    const stages = options.stages
      ? withNeededStages(GAMES[project.game].pipeline().stages, options.stages)
      : [...STAGES];
    const { defines = {}, abi, target } = options;
    const request = { version: project.version, stages, defines, abi, target };
    const files = new StateFiles(this.root, project.buildDir, pluginHash, this.stateMemory);
    const state = options.force ? undefined : files.read('state');
    if (state) result.earlierDiagnostics = shown(state.diagnostics, state.project);
    const known = this.snapshot ? { ...state?.files, ...this.snapshot.files } : state?.files;
    const hashes = new FileHashes(this.root, known, this.kept);
    hashes.expect(project.configPath, configHash);
    const listing = listTrees(this.root, project);
    const snapshot = (this.snapshot = { project, listing: listingHash(listing), files: hashes.seen });

    const mayStop =
      options.outputsOnly && state && covers(state, request) && state.listing === snapshot.listing;
    if (mayStop && hashes.confirms(state.files)) {
      this.snapshot = state;
      result.diagnostics = state.diagnostics.filter(({ stage }) => !stage || stages.includes(stage));
      if (hashes.hasNewFingerprints) files.write('state', state);
      return;
    }

    const { update } = require('./update') as typeof import('./update');
    const published = await update({ pluginHash, project, stages, listing, hashes, files }, options, result);
    if (published) files.write('state', { ...snapshot, request, diagnostics: result.diagnostics });
  }
}

function aimedAt(config: Config, { target = {} }: Overrides): Config {
  const { buildDir = config.paths?.build, endian = config.endian, pointerBits = config.pointerBits } = target;
  return { ...config, endian, pointerBits, paths: { ...config.paths, build: buildDir } };
}

/** Brings the output folder up to date. A failed build leaves it as it was. */
export function build(root: string, options?: BuildOptions): Promise<BuildResult> {
  return new Builder(root).build(options);
}
