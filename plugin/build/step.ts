import type { Diagnostic, FileReader, Log, SourceFile } from '../support/diagnostics';
import type { SourceKind } from './sources';
import type { Stage } from './stages';

/** What a step gives back: its outputs in the order declared, and what later steps need to know of it. */
export interface Product {
  outputs: (Uint8Array | string)[];
  facts?: unknown;
}

interface StepBase {
  /** Unique, and the same from build to build. */
  id: string;
  stage: Stage;
  outputs: string[];
  /** Plain data: all that decides the result, other than the files that the step reads. */
  settings: unknown;
}

/** One node of the graph. It learns of files only through `reader`, which is how its edges are known. */
export type Step =
  | (StepBase & { kind: 'sample'; source: string })
  | (StepBase & {
      kind: Exclude<SourceKind, 'sample'>;
      source: string;
      run(file: SourceFile, reader: FileReader, log: Log): Product | undefined;
    })
  | (StepBase & {
      kind: 'table' | 'check';
      source?: undefined;
      run(reader: FileReader, log: Log): Product | undefined;
    });

/** A step's successful run. It holds for as long as `key` and each of `reads` stay the same. */
export interface StepRecord {
  id: string;
  /** Covers the plugin's code, the settings and the source. */
  key: string;
  settingsHash: string;
  source?: string;
  sourceHash?: string;
  /** The hash of each other file that it asked for, found or not. */
  reads: Record<string, string>;
  /** The hash of each output, by path. */
  outputs: Record<string, string>;
  facts?: unknown;
  diagnostics: Diagnostic[];
}

/** A record with the bytes of its outputs, in the record's order. */
export interface Entry {
  record: StepRecord;
  contents: Uint8Array[];
}
