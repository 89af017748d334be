import type { SampleSettings } from '../config/project';
import { type Diagnostic, Log, type SourceFile } from '../support/diagnostics';
import { buildSample } from '../audio/samples/build-sample';
import { describeFailure } from './failure';

export interface SampleJob {
  file: SourceFile;
  settings: SampleSettings;
}

export interface SampleResult {
  bytes?: Uint8Array;
  diagnostics: Diagnostic[];
}

/** Encodes one sample, on whichever thread. */
export async function runSampleJob({ file, settings }: SampleJob): Promise<SampleResult> {
  const log = new Log();
  try {
    return { bytes: await buildSample(file, settings, log), diagnostics: log.items };
  } catch (error) {
    return { diagnostics: [...log.items, describeFailure(error, file.path)] };
  }
}
