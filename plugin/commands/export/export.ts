import { relative, resolve } from 'node:path';
import { build } from '../../build/build';
import { printBuild, printDiagnostics, withProgress } from '../../build/console';
import type { ExportOptions } from '../../config/options/export';
import { GAMES } from '../../games';
import { Log, plural, unsilenced } from '../../support/diagnostics';
import { outputPath } from '../destination';
import { settingsOf } from '../render/options';
import type { RenderContext } from '../render/render';
import { WRITERS } from './formats';
import { saveExport } from './output';
import { formatOf } from './request';

/** Builds the project, writes what `request` names in the format of its `out`, and prints how that went. */
export async function exportCommand(request: ExportOptions, context: RenderContext): Promise<boolean> {
  const { root, version, cwd } = context;
  const log = new Log();
  let silenced: readonly string[] = [];
  const summary = await log.attemptAsync(async () => {
    const format = formatOf(request);
    const { play } = settingsOf({ io: request.io, seed: request.seed });
    const result = await withProgress((hooks) => build(root, { ...hooks, version }));
    printBuild(result, root, { quiet: true });
    const { ok, project, assets, reader } = result;
    if (!ok || !project) return undefined;

    silenced = project.silence;
    const built = { project, assets, reader };
    const game = GAMES[project.game];
    const driver = game.driver();
    const exporter = driver.exporter();
    const repertoire = driver.open(built);
    const { name, bytes, facts } = WRITERS[format]({ request, play, game, exporter, built, repertoire, log });
    const folder = resolve(root, project.buildDir, 'audio-export');
    const path = outputPath(
      request.out ?? resolve(folder, `${name}.${format === 'sf2' ? 'sf2' : 'mid'}`),
      cwd,
    );
    const sources = [project.assetsDir, project.extractedDir, ...repertoire.recordings];
    const force = request.force === true;
    saveExport(path, bytes, { folder, sources: sources.map((source) => resolve(root, source)), force });
    return `Exported ${name} to ${relative(cwd, path)}: ${[...facts, plural(bytes.length, 'byte')].join(', ')}\n`;
  });
  printDiagnostics(unsilenced(log.items, silenced), root);
  if (summary) process.stdout.write(summary);
  return summary !== undefined;
}
