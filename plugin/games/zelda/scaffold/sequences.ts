import { decodeText, Fault, hex } from '../../../support/diagnostics';
import type { Decomp } from '../../scaffolding/decomp';
import { checkNewName, constantCase } from '../../scaffolding/names';
import { appendRow, readTable } from './sequence-table';
import { checkRoom, createSource } from './sources';
import { addToSpec } from './spec';

/** Where both games define the ids that are not in the table, such as `NA_BGM_NO_MUSIC`. */
const OTHER_IDS = 'include/sequence.h';

export interface RowOptions {
  cachePolicy?: string;
  flags?: string;
}

function register(decomp: Decomp, name: string, id: string, options: RowOptions): number | undefined {
  const { sequenceTable } = decomp.project;
  const rows = readTable(decomp);
  if (!rows) return undefined;
  const message = `the id ${id}, which "${name}" would get, is taken`;
  const clash = rows.find((row) => row.id === id);
  if (clash) throw new Fault('name-taken', message, clash.place);
  const others = decomp.reader.read(OTHER_IDS);
  if (others && decodeText(others.bytes).split(/\W+/).includes(id)) {
    throw new Fault('name-taken', message, { file: OTHER_IDS });
  }

  const { cachePolicy = 'CACHE_LOAD_TEMPORARY', flags = '0' } = options;
  decomp.edit(sequenceTable, (text) => appendRow(text, [name, id, 'MEDIUM_CART', cachePolicy, flags]));
  if (readTable(decomp)?.[rows.length]?.id !== id) {
    throw new Fault('not-registered', 'a row at the end of the table has no effect', { file: sequenceTable });
  }
  checkRoom(decomp, 'sequences', rows.length);
  return rows.length;
}

/** Writes a sequence, and adds it to the sequence table and the linker spec where the repo has them. */
export function createSequence(
  decomp: Decomp,
  name: string,
  text: string,
  options: RowOptions = {},
): { path: string; id: string; index?: number } {
  checkNewName(decomp, name);
  const id = `NA_BGM_${constantCase(name)}`;
  const index = register(decomp, name, id, options);
  const { path } = createSource(decomp, 'sequences', `${name}.seq`, text);
  addToSpec(decomp, 'sequences', name);
  decomp.say(
    index === undefined
      ? `Sequence ${name} has no number yet, because there is no ${decomp.project.sequenceTable}.`
      : `Sequence ${name} is number ${index} (${hex(index)}), and ${id} in C.`,
  );
  return { path, id, index };
}
