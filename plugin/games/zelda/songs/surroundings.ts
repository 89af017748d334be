import type { Project } from '../../../config/project';
import { fitIn } from '../../../report/fit';
import { decodeText, type FileReader, Log, type SourceFile } from '../../../support/diagnostics';
import { blankComments } from '../../scaffolding/text';
import { cacheOf, roomsOf } from '../budgets/fit';
import { memoryWith } from '../budgets/memory';
import { readEngineMemory } from '../budgets/read';
import { readSequenceTable } from '../sequences/table';

/** What a sequence's text says of itself, without being assembled. */
export interface Outline {
  name?: string;
  /** All that it includes, in order. */
  headers: string[];
}

/** What songs need to know of the project, beside its fonts. It is plain JSON. */
export interface Surroundings {
  /** The bytes that the usual scenes have for each sequence of the table. A permanent one has no such limit. */
  rooms: Record<string, number | null>;
  /** The same for a sequence that has no row. */
  usualRoom: number | null;
  /** The extracted sequences that songs replace, by path. */
  replaced: Partial<Record<string, Outline>>;
}

export function outlineOf({ bytes }: SourceFile): Outline {
  const code = blankComments(decodeText(bytes));
  const headers = [...code.matchAll(/^[ \t]*#[ \t]*include[ \t]*"([^"]+)"/gm)].map(([, header]) => header);
  return { name: /\.startseq\s+(\w+)/.exec(code)?.[1], headers };
}

/** What is wrong with the table or the game's C is left for their own steps to say. */
export function readSurroundings(project: Project, replaced: string[], reader: FileReader): Surroundings {
  const { sequenceTable, tableDefines: defines, includeDirs } = project;
  const quiet = new Log();
  const engine = readEngineMemory({ ...project, reader }, quiet);
  const { specs } = memoryWith(engine, { tenants: [], sizes: new Map(), fontCount: 0 }, project);
  const roomFor = (policy: string) => {
    const cache = cacheOf(policy) ?? 'temporary';
    return cache === 'permanent' ? null : fitIn(0, roomsOf(specs, { kind: 'sequences', cache })).room;
  };
  const table = reader.read(sequenceTable);
  const rows =
    table && quiet.attempt(() => readSequenceTable(table, { reader, defines, includeDirs }, quiet));
  const own = rows?.filter(({ pointer }) => !pointer) ?? [];
  const files = replaced.flatMap((path) => reader.read(path) ?? []);
  return {
    rooms: Object.fromEntries(own.map(({ name, cachePolicy }) => [name, roomFor(cachePolicy)])),
    usualRoom: roomFor(''),
    replaced: Object.fromEntries(files.map((file) => [file.path, outlineOf(file)])),
  };
}
