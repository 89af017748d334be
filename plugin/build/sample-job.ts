import type { SampleSettings } from '../config/project';
import { GAMES } from '../games';
import type { GameName } from '../games/names';
import type { Product } from '../games/pipeline/step';
import { type Diagnostic, Log, type SourceFile } from '../support/diagnostics';
import { describeFailure } from './failure';

export interface SampleJob {
  game: GameName;
  allow: string[];
  file: SourceFile;
  settings: SampleSettings;
}

export interface SampleResult {
  product?: Product;
  diagnostics: Diagnostic[];
}

/** Encodes one sample, on whichever thread. */
export async function runSampleJob({ game, allow, file, settings }: SampleJob): Promise<SampleResult> {
  const log = new Log(allow);
  try {
    return {
      product: await GAMES[game].pipeline().encodeSample(file, settings, log),
      diagnostics: log.items,
    };
  } catch (error) {
    return { diagnostics: [...log.items, describeFailure(error, file.path)] };
  }
}
