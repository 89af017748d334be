import { Log, memoryReader, sourceFile } from '../../../../support/diagnostics';
import { readAudioTables } from '../audio-tables';
import { readLayout } from '../layout';
import { readNames } from '../names';
import { openRom } from '../open-rom';
import { planSources } from '../plan';
import { layoutFiles } from './pack';
import { projectWith } from './random-audio';

export const BASEROMS = 'baseroms/ntsc-1.0';

/** Takes a ROM as far as it goes, in a repo of `files`. */
export function readRom(rom, { files = {}, project = projectWith() } = {}) {
  const log = new Log();
  const result = { log };
  log.attempt(() => {
    const reader = memoryReader({ ...layoutFiles(BASEROMS), ...files });
    const layout = readLayout(reader, BASEROMS, project.extract.addresses);
    result.segments = openRom(
      sourceFile('rom.z64', rom),
      { ...project, folder: BASEROMS, layout, reader },
      log,
    );
    result.tables = readAudioTables(result.segments, layout, log);
    const names = readNames(reader, project.xmlDir, project.version, log);
    if (!log.failed) result.plan = planSources(result.tables, names, project, log);
  });
  return { ...result, codes: log.items.map(({ code }) => code), first: log.items[0] };
}

/** A plan in the shape that `compileRows` takes. */
export const sourcesOf = ({ files, banks, fonts }) => ({
  files: Object.fromEntries(files.map(({ built, content }) => [built, content])),
  banks,
  fonts,
});
