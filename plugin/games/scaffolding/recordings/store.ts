import { isDeepStrictEqual } from 'node:util';
import { outputName } from '../../../audio/samples/names';
import type { SampleSettings } from '../../../config/project';
import { sampleSettings } from '../../../config/rules';
import { addSampleRule } from '../config-edit';
import type { Decomp } from '../decomp';

export interface NewRecording {
  name: string;
  bytes: Uint8Array;
  /** Such as `.flac` or `.half.wav`. Default: `.wav`. */
  extension?: string;
  /** Beside those that all the recordings get. */
  settings?: SampleSettings;
}

/** The extension to store a recording under. Its content tells the format, so any known one does. */
export function extensionOf(path: string): string {
  return outputName(path) ? (/(\.half)?\.\w+$/i.exec(path)?.[0].toLowerCase() ?? '') : '.wav';
}

/** Adds a rule for `match`, with those of `settings` that the rules do not yet give to `file`. */
export function ensureSettings(decomp: Decomp, match: string, file: string, settings: SampleSettings): void {
  const current: Record<string, unknown> = { ...sampleSettings(decomp.project.samples)(file) };
  const missing = Object.entries(settings).filter(
    ([key, value]) => value !== undefined && !isDeepStrictEqual(value, current[key]),
  );
  if (missing.length > 0) addSampleRule(decomp, { match, ...Object.fromEntries(missing) });
}
