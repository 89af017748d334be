import { writeFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import type { Project } from '../../config/project';
import { decodeText, type FileReader, Log, plural } from '../../support/diagnostics';
import { statOf, withFolder } from '../../build/files';
import { GAMES } from '../../games/zelda/rom/games';
import { filesBelow } from '../../games/zelda/rom/names';
import { missingNameFiles } from '../../games/zelda/rom/names-write';
import { namesOf, type Plan, type PlannedSequence } from '../../games/zelda/rom/plan';
import { readSequenceTable } from '../../games/zelda/sequences/table';

/**
 * The sequences to extract. The game's hand-written ones are left out only if the repo has them, so that a
 * mod that put music at their indices loses nothing. A list in `audio.yml` is taken as it is.
 */
export function wantedSequences(
  { sequences }: Plan,
  project: Project,
  reader: FileReader,
): PlannedSequence[] {
  const sources = filesBelow(reader, `${project.assetsDir}/sequences`, /\.seq$/i);
  const texts = sources.map(({ bytes }) => decodeText(bytes));
  const defined = new Set(texts.map((text) => /^[ \t]*\.startseq\s+(\w+)/m.exec(text)?.[1]));
  return sequences.flatMap((sequence) => {
    const { entry, names } = sequence;
    // Under the name of the committed file, an extracted one is replaced by it and does not clash with it.
    const program = `sequences/${names.fileName}.prg.seq`;
    const hasProgram = sources.some(({ path }) => path === `${project.assetsDir}/${program}`);
    const present = hasProgram || defined.has(names.name);
    const handwritten = project.extract.handwritten ?? (present ? GAMES[project.game].handwritten : []);
    return handwritten.includes(entry.index)
      ? []
      : { ...sequence, path: hasProgram ? program : sequence.path };
  });
}

/** The ids by which one sequence names another, if `aseq.h` will find the table that defines them. */
export function sequenceIds(project: Project, reader: FileReader): string[] | undefined {
  const { includeDirs, sequenceTable, tableDefines } = project;
  const included = includeDirs.some(
    (folder) => posix.join(folder, 'tables/sequence_table.h') === sequenceTable,
  );
  const file = included ? reader.read(sequenceTable) : undefined;
  const entries = file && readSequenceTable(file, { reader, includeDirs, defines: tableDefines }, new Log());
  return entries?.map(({ id }) => id);
}

/** Writes the name XML that is missing, or offers to. It never replaces a file. Returns how many it wrote. */
export function offerNames(root: string, { xmlDir }: Project, plan: Plan, write: boolean, log: Log): number {
  const missing = [...missingNameFiles(namesOf(plan))]
    .map(([path, text]) => ({ target: resolve(root, xmlDir, path), text }))
    .filter(({ target }) => !statOf(target));
  if (write) {
    for (const { target, text } of missing)
      withFolder(target, () => writeFileSync(target, text, { flag: 'wx' }));
    return missing.length;
  }
  if (missing.length > 0) {
    const hint = `--write-xml writes those names to ${xmlDir}/, where you can change them`;
    log.note('names-missing', `default names were used for ${plural(missing.length, 'asset')}`, undefined, {
      hint,
    });
  }
  return 0;
}
