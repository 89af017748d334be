import type { Project } from '../config/project';
import type { Diagnostic, FileReader, Log } from '../support/diagnostics';
import type { Mismatch } from './mismatch';
import type { Assets } from './pipeline/assets';

export interface RomRequest {
  project: Project;
  reader: FileReader;
  /** The file or folder that `--rom` names, from the decomp's root. */
  rom?: string;
  /** For a run that make starts: only missing files are extracted, and only from the ROM that the decomp expects. */
  unattended?: boolean;
}

/** A batch of jobs for `Extractor.runJob`, which may run on other threads. So inputs and results are plain data. */
export interface Jobs<Input, Result> {
  count: number;
  /** A guess at the work on one thread, in milliseconds. */
  estimate: number;
  input(index: number): Input;
  done(index: number, result: Result): void;
}

export interface ExtractionOrder {
  /** A file that is already at a path, if it is to be kept when it builds into the same. */
  existing(path: string): Uint8Array | undefined;
  runJobs<Input, Result>(jobs: Jobs<Input, Result>): Promise<void>;
  onProgress(done: number, total: number): void;
}

/** By path below the extraction's folder. */
export interface ExtractedFiles {
  files: Map<string, Uint8Array>;
  /** Those of `files` that are what was there. */
  kept: Set<string>;
  mismatches: Map<string, Mismatch>;
}

export type Difference = Pick<Diagnostic, 'message' | 'place' | 'related'>;

/** The sources that a ROM comes to, before the slow work of making them. */
export interface Extraction {
  /** Where they go, from the decomp's root. */
  folder: string;
  /** Whether that folder also holds committed files. Otherwise it is extraction's own, and is replaced whole. */
  amongSources?: boolean;
  /** How many there are, by the word for their kind. */
  counts: Record<string, number>;
  /** Makes every source in memory, and checks that each builds back. */
  produce(order: ExtractionOrder, log: Log): Promise<ExtractedFiles>;
  mismatches(made: ExtractedFiles): Difference[];
  /** Files that would hold the names that were made up, by path below the project's `xmlDir`. */
  nameFiles(): Map<string, string>;
}

export interface Comparison {
  /** How many assets were compared, by the word for their kind. */
  counts: Record<string, number>;
  differences: Difference[];
}

export interface OpenedRom {
  /** From the decomp's root. */
  path: string;
  /** Gives `undefined` once it has logged why not. */
  plan(log: Log): Extraction | undefined;
  /** Links a successful build in memory, and compares it with the ROM. `reader` is the build's. */
  compare(assets: Assets, reader: FileReader): Comparison;
}

/** How one game's audio is found in a ROM. It reads through a `FileReader`, and writes nothing. */
export interface Extractor {
  /** Throws a `Fault` if there is no ROM, or if it is not of this game and version. */
  open(request: RomRequest, log: Log): OpenedRom;
  /** Whether a file is still to be extracted, for a game that can tell without a ROM. */
  lacksFiles?(request: RomRequest): boolean;
  /** `reader` is this thread's view of the decomp, and stays the same through one extraction. */
  runJob(input: unknown, reader: FileReader): Promise<unknown>;
}
