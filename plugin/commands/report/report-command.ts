import { join, relative } from 'node:path';
import { printable } from '../../support/diagnostics';
import { build } from '../../build/build';
import { printBuild, Progress, withProgress } from '../../build/console';
import { parseDefines } from '../../config/defines';
import type { ReportOptions } from '../../config/options/report';
import { PAGE_NAME } from './report-folder';
import { writeReport } from './write-report';

/** Builds, then writes the report. The command line and the executor both come here. */
export async function reportCommand(root: string, { version, define }: ReportOptions): Promise<boolean> {
  const defines = parseDefines(define);
  const result = await withProgress((hooks) => build(root, { version, defines, ...hooks }));
  printBuild(result, root, { quiet: result.diagnostics.length === 0 });
  const { ok, project, assets, diagnostics } = result;
  if (!ok || !project) return false;

  const progress = new Progress();
  const { folder } = await writeReport({ root, project, assets, diagnostics }, (done, total) =>
    progress.update('writing the report', done, total),
  ).finally(() => progress.finish());
  process.stdout.write(printable(`report: ${relative(process.cwd(), join(folder, PAGE_NAME))}\n`));
  return true;
}
