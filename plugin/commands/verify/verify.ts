import { build } from '../../build/build';
import { printBuild, printDiagnostics, withProgress } from '../../build/console';
import { parseDefines } from '../../config/defines';
import type { VerifyOptions } from '../../config/options/verify';
import { Log, plural, printable, unsilenced } from '../../support/diagnostics';
import { listCounts } from '../extract/counts';
import { openRom } from '../extract/open-rom';

/** Builds, compares the result with the ROM, and prints each difference. `rom` is from the current folder. */
export async function verifyCommand(root: string, { version, define, rom }: VerifyOptions): Promise<boolean> {
  const defines = parseDefines(define);
  const result = await withProgress((hooks) => build(root, { version, defines, ...hooks }));
  printBuild(result, root, { quiet: true });
  const { ok, project, assets, reader } = result;
  if (!ok || !project) return false;

  const log = new Log();
  const verdict = log.attempt(() => {
    const opened = openRom(root, project, rom, log);
    const { counts, differences } = opened.compare(assets, reader);
    for (const difference of differences)
      log.add({ severity: 'error', code: 'verify-differs', ...difference });
    if (differences.length > 0)
      return `the audio does not match ${opened.path}: ${plural(differences.length, 'difference')}`;
    return `the audio matches ${opened.path}: ${listCounts(counts)}, and their tables`;
  });
  const shown = unsilenced(log.items, project.silence);
  printDiagnostics(shown, root);
  if (verdict) process.stdout.write(printable(`${verdict}\n`));
  return !log.failed;
}
