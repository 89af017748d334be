import { resolve } from 'node:path';
import type { Project } from '../config/project';
import { readOwn, replaceFile } from './files';
import { stateDirOf } from './folders';
import { hashOf, seal, unseal } from './hash';
import { listSources, type Source } from './sources';
import type { Stage } from './stages';
import type { StepRecord } from './step';
import { type Marks, stillHolds } from './tracker';

/** All that a build looked at. While it holds, building again would change nothing. */
export interface Snapshot {
  project: Project;
  /** The hash of the list of sources. */
  listing: string;
  /** The config, every file read or looked for, and the outputs. */
  files: Marks;
}

/** The last good build of one version. */
export interface State extends Snapshot {
  code: string;
  /** The stages that `files` covers. */
  stages: Stage[];
  /** The macros that came from the command line. */
  defines: Record<string, string>;
  records: Record<string, StepRecord | undefined>;
}

const statePath = (root: string, buildDir: string) => resolve(root, stateDirOf(buildDir), 'state');

export function listingHash(trees: Source[][]): string {
  return hashOf(trees.flatMap((tree) => tree.map(({ path }) => path)).join('\n'));
}

/** The state, unless it is damaged or other code wrote it; `outdated` tells the last from the rest. */
export function readState(
  root: string,
  buildDir: string,
  code: string,
): { state?: State; outdated: boolean } {
  const state = unseal<State>(readOwn(statePath(root, buildDir)));
  return state?.code === code ? { state, outdated: false } : { outdated: state !== undefined };
}

export function writeState(root: string, state: State): void {
  replaceFile(statePath(root, state.project.buildDir), seal(state));
}

export function snapshotHolds(root: string, { project, listing, files }: Snapshot): boolean {
  try {
    return stillHolds(root, files) && listingHash(listSources(root, project)) === listing;
  } catch {
    // Whatever cannot be read now is for the build to report.
    return false;
  }
}

/** A build that was asked for. */
export interface Request extends Pick<State, 'stages' | 'defines'> {
  root: string;
  buildDir: string;
  version: string;
}

/** Whether the build would change nothing. This writes nothing and loads no compiler. */
export function isUpToDate({ root, buildDir, version, stages, defines }: Request, code: string): boolean {
  const { state } = readState(root, buildDir, code);
  return (
    state?.project.version === version &&
    JSON.stringify(state.defines) === JSON.stringify(defines) &&
    stages.every((stage) => state.stages.includes(stage)) &&
    snapshotHolds(root, state)
  );
}
