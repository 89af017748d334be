import type { ExtractOptions } from '../../config/options/extract';
import { Fault, plural, printable } from '../../support/diagnostics';
import { printDiagnostics, Progress } from '../../build/console';
import { extractAudio, type ExtractSummary } from './extract-audio';
import { listCounts } from './counts';

function describe({ input, folder, counts, written, namesWritten, mismatches }: ExtractSummary): string {
  const verdict =
    mismatches === 0 ? 'everything builds back to the same bytes' : `${mismatches} not as in the ROM`;
  const names = namesWritten > 0 ? `, and ${plural(namesWritten, 'file')} of names` : '';
  return `extracted ${listCounts(counts)} from ${input}\nwrote ${plural(written, 'file')} to ${folder}${names}; ${verdict}\n`;
}

/** The command, which reports on the console. With `sequence` it disassembles that one file instead. */
export async function extract(root: string, options: ExtractOptions = {}): Promise<boolean> {
  const { sequence, rom, writeXml, out } = options;
  const font = [options.font ?? []].flat().map(String);
  if (sequence !== undefined) {
    if (rom !== undefined || writeXml)
      throw new Fault('usage', '--sequence does not go with --rom or --write-xml');
    const { extractSequence } = require('./lone-sequence') as typeof import('./lone-sequence');
    return extractSequence(root, { ...options, sequence, font });
  }
  if (out !== undefined || font.length > 0) throw new Fault('usage', '--out and --font are for --sequence');

  const progress = new Progress();
  const onProgress = (done: number, total: number) => progress.update('extracting and checking', done, total);
  const { ok, diagnostics, summary } = await extractAudio(root, { ...options, onProgress });
  progress.finish();
  printDiagnostics(diagnostics, root);
  if (summary) process.stdout.write(printable(describe(summary)));
  return ok;
}
