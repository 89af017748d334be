import { resolve } from 'node:path';
import type { Project } from '../config/project';
import { overwriteOwn, readOwn } from './files';
import { stateDirOf } from './folders';
import { seal, sealOf, unseal } from './hash';
import { listingHash, listTrees } from './listing';
import type { BuildResult, Overrides } from './result';
import type { Stage } from '../games/pipeline/stages';
import type { StepRecord } from './record';
import { type Fingerprints, FileHashes } from './file-hashes';

/** All that a build looked at. While it holds, building again would change nothing. */
export interface Snapshot {
  project: Project;
  /** The hash of the list of files in the source trees. */
  listing: string;
  /** The config, every file read or looked for, and the outputs. */
  files: Fingerprints;
}

/** A build that was asked for. */
export interface Request extends Overrides {
  version: string;
  stages: Stage[];
}

/** The last good build of one version. */
export interface State extends Snapshot {
  request: Request;
  diagnostics: BuildResult['diagnostics'];
}

export type Records = Record<string, StepRecord | undefined>;

interface Stored {
  pluginHash: string;
  value: unknown;
}

/** By path, what this process last read or wrote there, and the checksum that the file starts with. */
export type StateMemory = Map<string, { checksum: string; stored: Stored }>;

/**
 * What is kept of one version's builds: the state, and each stage's records apart from it, so that a small
 * build reads and writes little. A file that is damaged or that other code wrote counts as missing.
 */
export class StateFiles {
  /** Whether a file was passed over because other code wrote it. */
  outdated = false;
  private readonly folder: string;

  constructor(
    root: string,
    buildDir: string,
    private readonly pluginHash: string,
    private readonly memory: StateMemory = new Map(),
  ) {
    this.folder = resolve(root, stateDirOf(buildDir));
  }

  read(name: 'state'): State | undefined;
  read(name: Stage): Records | undefined;
  read(name: string): unknown {
    const stored = this.load(this.pathOf(name));
    if (stored?.pluginHash === this.pluginHash) return stored.value;
    this.outdated ||= stored !== undefined;
    return undefined;
  }

  write(name: 'state', value: State): void;
  write(name: Stage, value: Records): void;
  write(name: string, value: unknown): void {
    const stored = { pluginHash: this.pluginHash, value };
    const sealed = seal(stored);
    overwriteOwn(this.pathOf(name), sealed);
    this.memory.set(this.pathOf(name), { checksum: sealOf(sealed), stored });
  }

  private load(path: string): Stored | undefined {
    const sealed = readOwn(path);
    if (!sealed) return undefined;
    const checksum = sealOf(sealed);
    const known = this.memory.get(path);
    if (known?.checksum === checksum) return known.stored;
    const stored = unseal<Stored>(sealed);
    if (stored) this.memory.set(path, { checksum, stored });
    return stored;
  }

  private pathOf(name: string): string {
    return `${this.folder}/${name === 'state' ? name : `${name}.records`}`;
  }
}

/** Whether the build that `state` records did all that `request` asks. */
export function covers({ request: done }: State, request: Request): boolean {
  return (
    done.version === request.version &&
    done.abi === request.abi &&
    JSON.stringify(done.target) === JSON.stringify(request.target) &&
    JSON.stringify(done.defines) === JSON.stringify(request.defines) &&
    request.stages.every((stage) => done.stages.includes(stage))
  );
}

/** `suspects` are paths to look at before the others. */
export function snapshotHolds(
  root: string,
  { project, listing, files }: Snapshot,
  suspects: string[] = [],
): boolean {
  try {
    const hashes = new FileHashes(root, files);
    const changed = (path: string) => Object.hasOwn(files, path) && hashes.hashOf(path) !== files[path]?.[0];
    return (
      !suspects.some(changed) && hashes.confirms(files) && listingHash(listTrees(root, project)) === listing
    );
  } catch {
    // Whatever cannot be read now is for the build to report.
    return false;
  }
}

/** Whether anything but the outputs changed from one build to the next. */
export function inputsDiffer(before: Snapshot | undefined, after: Snapshot | undefined): boolean {
  if (!before || !after || before.listing !== after.listing) return true;
  const outputs = `${before.project.outputDir}/`;
  for (const path in before.files) {
    const now = after.files[path];
    if (now && now[0] !== before.files[path]?.[0] && !path.startsWith(outputs)) return true;
  }
  return false;
}
