import type { SampleSettings } from '../../config/project';
import type { FileReader, Log, SourceFile } from '../../support/diagnostics';
import type { SourceKind } from './sources';
import type { Stage } from './stages';

/** What a step gives back: its outputs in the order declared, and what later steps need to know of it. */
export interface Product {
  outputs: (Uint8Array | string)[];
  /** Plain JSON. */
  facts?: unknown;
}

interface StepBase {
  /** Unique, and the same from build to build. */
  id: string;
  stage: Stage;
  /** From the decomp's root. */
  outputs: string[];
  /** Plain data: all that decides the result, other than `macros` and the files that the step reads. */
  settings: unknown;
  /** The macros that its preprocessor starts with. A new value matters only if the step used the old one. */
  macros?: Record<string, string>;
  /** Whether its results go to the store. That pays only if making one takes longer than reading it back. */
  stored?: boolean;
}

/** Encodes one recording through `Pipeline.encodeSample`, perhaps on another thread. */
export interface SampleStep extends StepBase {
  kind: 'sample';
  source: string;
  settings: SampleSettings;
}

/** Builds one source. */
export interface SourceStep extends StepBase {
  kind: Exclude<SourceKind, 'sample'>;
  source: string;
  run(file: SourceFile, reader: FileReader, log: Log): Product | undefined;
}

/** Spans many sources or assets. Which ones they are belongs in `settings`. A check has no outputs. */
export interface SpanningStep extends StepBase {
  kind: Exclude<SourceKind, 'sample'> | 'table' | 'check';
  source?: undefined;
  run(reader: FileReader, log: Log): Product | undefined;
}

/** One node of the graph. It learns of files only through `reader`, which is how its edges are known. */
export type Step = SampleStep | SourceStep | SpanningStep;

/** The steps that have run so far, by id. One without a record failed. `factsHash` can stand for `facts`. */
export type StepResults = ReadonlyMap<
  string,
  { step: Step; record?: { facts?: unknown; factsHash?: string; reads: Record<string, string> } }
>;
