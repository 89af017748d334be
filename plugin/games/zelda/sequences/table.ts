import { didYouMean, type Log, type Place, type SourceFile } from '../../../support/diagnostics';
import {
  preprocess,
  type PreprocessedLine,
  type PreprocessOptions,
} from '../../../audio/asm/preprocessor/preprocess';
import { quoted } from '../../../audio/asm/problem';

/** A line of `sequence_table.h`. Its position in the table is the sequence's number. */
export interface SequenceEntry {
  /** The name given to `.startseq`; for a pointer, the id that it points at. */
  name: string;
  id: string;
  pointer: boolean;
  medium: string;
  cachePolicy: string;
  flags: string;
  place: Place;
}

const MACROS = ['DEFINE_SEQUENCE', 'DEFINE_SEQUENCE_PTR'];
const FIELDS = ['name', 'id', 'medium', 'cache policy', 'flags'];
const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** The fields after the parenthesis that ends at `from`, and where the closing one ends. */
function readFields(text: string, from: number): { fields: string[]; end: number } {
  const fields: string[] = [];
  let at = from;
  for (let depth = 0; depth >= 0 && at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')') depth--;
    if (depth < 0 || (depth === 0 && text[at] === ',')) {
      fields.push(text.slice(from, at).trim());
      from = at + 1;
    }
  }
  return { fields, end: at };
}

function readLine(line: PreprocessedLine, log: Log): SequenceEntry[] {
  const entries: SequenceEntry[] = [];
  const head = /\s*(\w+|\S)\s*(\(?)/y;
  for (let match; (match = head.exec(line.text));) {
    const [, macro, parenthesis] = match;
    const from = line.text.indexOf(macro, match.index);
    const place = line.place({ from, to: from + macro.length });
    if (!MACROS.includes(macro) || !parenthesis) {
      const message = `expected ${MACROS.join('(...) or ')}(...), not ${quoted(macro)}`;
      log.error('sequence-table-syntax', message, place, { hint: didYouMean(macro, MACROS) });
      break;
    }
    const { fields, end } = readFields(line.text, head.lastIndex);
    head.lastIndex = end;
    const [name, id, medium, cachePolicy, flags] = fields;
    const badName = [name, id].find((field) => !IDENTIFIER.test(field));
    if (fields.length !== FIELDS.length) {
      const message = `${macro} takes ${FIELDS.length} arguments (${FIELDS.join(', ')}), not ${fields.length}`;
      log.error('sequence-table-syntax', message, place);
    } else if (badName !== undefined) {
      log.error('sequence-table-syntax', `${quoted(badName)} is not a C identifier`, place);
    } else {
      entries.push({ name, id, pointer: macro === MACROS[1], medium, cachePolicy, flags, place });
    }
  }
  return entries;
}

export function readSequenceTable(
  file: SourceFile,
  options: PreprocessOptions,
  log: Log,
): SequenceEntry[] | undefined {
  // A macro that expands to itself puts an entry on one line, however it was written.
  const markers = Object.fromEntries(MACROS.map((macro) => [`${macro}(...)`, `${macro}(__VA_ARGS__)`]));
  const errorsBefore = log.errorCount;
  const lines = preprocess(file, { ...options, defines: { ...options.defines, ...markers } }, log)?.lines;
  const entries = lines?.flatMap((line) => readLine(line, log));
  return log.errorCount > errorsBefore ? undefined : entries;
}
