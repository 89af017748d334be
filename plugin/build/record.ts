import type { Diagnostic } from '../support/diagnostics';

/** A step's successful run. It holds for as long as `key` and each of `reads` and `macros` stay the same. */
export interface StepRecord {
  id: string;
  /** Covers the plugin's code, the settings and the source. */
  key: string;
  settingsHash: string;
  source?: string;
  sourceHash?: string;
  /** The hash of each other file that it asked for, found or not. */
  reads: Record<string, string>;
  /** The value of each starting macro that it used. */
  macros?: Record<string, string>;
  /** The hash of each output, by path. */
  outputs: Record<string, string>;
  facts?: unknown;
  factsHash?: string;
  diagnostics: Diagnostic[];
}

/** A record with the bytes of its outputs, in the record's order. */
export interface StoredResult {
  record: StepRecord;
  contents: Uint8Array[];
}
