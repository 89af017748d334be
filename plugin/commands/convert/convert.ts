import type { ConvertOptions } from '../../config/options/convert';
import { extname, resolve } from 'node:path';
import { Fault, Log, normalizePath } from '../../support/diagnostics';
import { printDiagnostics } from '../../build/console';
import { readRegular, replaceFile, statOf } from '../../build/files';
import { convertSample } from '../../audio/samples/convert';
import { frameSizeOf } from '../../audio/samples/names';

const CONTAINERS: Record<string, 'wav' | 'aiff' | 'aifc' | undefined> = {
  '.wav': 'wav',
  '.aif': 'aiff',
  '.aiff': 'aiff',
  '.aifc': 'aifc',
};

/** Converts one recording. Paths are from `folder`. */
export async function convertCommand(folder: string, options: ConvertOptions): Promise<boolean> {
  const { input, output, encoder, rate, matching, force } = options;
  const container = CONTAINERS[extname(output).toLowerCase()];
  if (!container) throw new Fault('usage', 'the output must end in .wav, .aiff or .aifc', { file: output });
  const compressed = frameSizeOf(output) === 5 ? 'vadpcm-half' : 'vadpcm';
  const codec = options.codec ?? (container === 'aifc' ? compressed : 'pcm16');

  const path = normalizePath(input);
  const bytes = readRegular(resolve(folder, path), path);
  if (!bytes) throw new Fault('file-missing', 'the file does not exist', { file: path });
  const log = new Log();
  const converted = await log.attemptAsync(() =>
    convertSample({ path, bytes }, { container, codec, encoder, rate, matching }, log),
  );
  printDiagnostics(log.items, folder);
  if (!converted) return false;

  const target = resolve(folder, output);
  if (statOf(target) && !force) {
    if (Buffer.compare(readRegular(target, output) ?? Buffer.of(), converted) === 0) return true;
    throw new Fault(
      'usage',
      'the output exists and differs',
      { file: output },
      { hint: '--force replaces it' },
    );
  }
  replaceFile(target, converted);
  return true;
}
