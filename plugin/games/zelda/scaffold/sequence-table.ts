import { readSequenceTable, type SequenceEntry } from '../sequences/table';
import { errorsOnly } from './catalog';
import type { Decomp } from '../../scaffolding/decomp';
import { blankComments, insertLines } from '../../scaffolding/text';

const ROW = String.raw`[ \t]*DEFINE_SEQUENCE(?:_PTR)?[ \t]*\((?:[^,\n]*,){4}[^,\n]*\)`;

/** The rows for the project's version, or `undefined` if it has no table. */
export function readTable(decomp: Decomp): SequenceEntry[] | undefined {
  const { reader, project } = decomp;
  const file = reader.read(project.sequenceTable);
  const options = { reader, defines: project.tableDefines, includeDirs: project.includeDirs };
  return file && errorsOnly(decomp, (log) => readSequenceTable(file, options, log));
}

/** A row whose arguments start in the columns where those of `model` do, as far as they fit. */
function formatRow(model: string, values: string[]): string {
  const open = model.indexOf('(');
  let row = `${model.slice(0, open).replace('_PTR', '    ')}(${values[0]}`;
  const commas = [...model.matchAll(/,\s*/g)];
  values.slice(1).forEach((value, i) => {
    const padded = commas.some(([gap]) => gap.length > 2);
    row = `${row}, `.padEnd(padded ? commas[i].index + commas[i][0].length : 0) + value;
  });
  return `${row.padEnd(/\s\)$/.test(model) ? model.length - 1 : 0)})\n`;
}

/** Adds a `DEFINE_SEQUENCE` at the end of the table, where it changes no other sequence's number. */
export function appendRow(text: string, values: string[]): string {
  const rows = blankComments(text).match(new RegExp(`^${ROW}`, 'gm'));
  const row = formatRow(rows?.at(-1) ?? 'DEFINE_SEQUENCE(,,,,)', values);
  return insertLines(text, text.trimEnd().length, row);
}

/** Writes other values into the row that starts on `line`. A pointer becomes a sequence of its own. */
export function rewriteRow(text: string, line: number, values: string[]): string {
  const start = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const [row] = new RegExp(`^${ROW}`).exec(blankComments(text).slice(start)) ?? [];
  return row
    ? text.slice(0, start) + formatRow(row, values).trimEnd() + text.slice(start + row.length)
    : text;
}
