import type { Abi, Project } from '../config/project';
import type { Diagnostic, FileReader } from '../support/diagnostics';
import type { Assets } from '../games/pipeline/assets';
import type { Stage } from '../games/pipeline/stages';
import type { Step } from '../games/pipeline/step';

/** What a command line changes about the project that `audio.yml` describes. */
export interface Overrides {
  /** Preprocessor macros on top of the version's and the config's. `null` removes one. */
  defines?: Record<string, string | null>;
  /** Default: the one in `audio.yml`. */
  abi?: Abi;
  /** What make builds for, in place of what `audio.yml` says. */
  target?: Partial<Pick<Project, 'buildDir' | 'endian' | 'pointerBits'>>;
}

export interface BuildOptions extends Overrides {
  /** Default: the one in `audio.yml`. */
  version?: string;
  /** These and what they need. Default: all. */
  stages?: readonly Stage[];
  /** Takes make's macros and ABI, for a watch that started at this time. */
  followMakeSince?: number;
  /** Ends the build soon, with the outputs as they were. */
  signal?: AbortSignal;
  /** Builds every asset again, whatever is stored. */
  force?: boolean;
  /** The caller needs neither `assets` nor `reader`, so a build with nothing to do can stop early. */
  outputsOnly?: boolean;
  /** With `false`, results are worked out and stored, and the output folder is left alone. */
  publish?: boolean;
  /** Stages whose results are also written as one file each, for Nx to cache. */
  packs?: readonly Stage[];
  onProgress?(kind: Step['kind'], done: number, total: number): void;
  /** Called while another build of the same version has to finish first. */
  onWait?(): void;
}

/** A step that this build did not simply keep. */
export interface Change {
  kind: Step['kind'];
  /** Its source, or the name of the table. */
  name: string;
  action: 'built' | 'restored' | 'failed';
  reason?: string;
}

export interface BuildResult {
  ok: boolean;
  /** Missing when the config could not be read. */
  project?: Project;
  /** Without those that the config silences. Warnings of kept assets are repeated. */
  diagnostics: (Diagnostic & { stage?: Stage })[];
  /** Those of the last good build before this one. */
  earlierDiagnostics: Diagnostic[];
  /** What the build went by, if it took that from make. */
  fromMake?: Overrides;
  changes: Change[];
  /** The outputs whose bytes changed, and the orphans that were deleted. */
  written: string[];
  removed: string[];
  assets: Assets;
  /** Reads sources and this build's outputs, by their paths from the root. */
  reader: FileReader;
  milliseconds: number;
}
