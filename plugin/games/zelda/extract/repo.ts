import { posix } from 'node:path';
import type { Project } from '../../../config/project';
import { decodeText, type FileReader, Log } from '../../../support/diagnostics';
import { isSongFile } from '../../pipeline/songs';
import { GAMES } from '../rom/games';
import { filesBelow } from '../rom/names';
import { type Plan, type PlannedSequence } from '../rom/plan';
import { readSequenceTable } from '../sequences/table';
import { asZelda } from '../name';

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
  // A song file may have been put in a program's place.
  const programs = reader
    .list(`${project.assetsDir}/sequences`)
    .filter((name) => name.endsWith('.seq') || isSongFile(name))
    .map((name) => posix.parse(name).name);
  return sequences.flatMap((sequence) => {
    const { entry, names } = sequence;
    // Under the name of the committed file, an extracted one is replaced by it and does not clash with it.
    const program = `sequences/${names.fileName}.prg.seq`;
    const hasProgram = programs.includes(`${names.fileName}.prg`);
    const present = hasProgram || defined.has(names.name);
    const handwritten =
      project.extract.handwritten ?? (present ? GAMES[asZelda(project).game].handwritten : []);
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
