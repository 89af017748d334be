import type { Diagnostic } from '../../../../support/diagnostics';
import type { AssembledSequence } from '../assemble';
import { hexOf } from './assemble';

/*
 * A case is a sequence that states its own outcome in comments. `// = C1 05` gives the bytes of its line, with
 * `00*9` for a run. Lines that start with `//!` give the messages for the line above: columns, code and text.
 */

const BYTES = / *\/\/ = .*/;
const BYTES_COLUMN = 48;

export function withoutOutcome(text: string): string[] {
  return text.split('\n').map((line) => (line.startsWith('//!') ? '//!' : line.replace(BYTES, '')));
}

function bytesByLine({ data, placeOf }: AssembledSequence, path: string): Map<number, number[]> {
  const lines = new Map<number, number[]>();
  let line = 0;
  data.forEach((byte, offset) => {
    const place = placeOf(offset);
    if (place?.file === path) line = place.line ?? 0;
    lines.set(line, [...(lines.get(line) ?? []), byte]);
  });
  return lines;
}

function describe({ severity, code, message, place, hint, related = [] }: Diagnostic): string[] {
  const marked = ({ lineText = '', column = 1, length = 1 } = {}) =>
    `[${lineText.slice(column - 1, column - 1 + length)}]`;
  return [
    `//! ${place?.column} ${marked(place)} ${severity} ${code}: ${message}`,
    ...related.map((note) => `//!   ${note.message} ${marked(note.place)}`),
    ...(hint ? [`//!   hint: ${hint}`] : []),
  ];
}

/** The text that a case must have, given what became of it. */
export function withOutcome(
  lines: string[],
  path: string,
  result: AssembledSequence | undefined,
  messages: Diagnostic[],
): string {
  const bytes = result && bytesByLine(result, path);
  const linesOf = (found: Diagnostic[]) =>
    found.toSorted((a, b) => (a.place?.column ?? 0) - (b.place?.column ?? 0)).flatMap(describe);
  const annotated = lines.flatMap((line, i) => {
    const hex = hexOf(bytes?.get(i + 1) ?? []).replace(
      /(\w\w)(?: \1){4,}/g,
      (run, byte) => `${byte}*${(run.length + 1) / 3}`,
    );
    const own = line === '//!' ? [] : [hex ? `${line.padEnd(BYTES_COLUMN - 1)} // = ${hex}` : line];
    return [...own, ...linesOf(messages.filter(({ place }) => place?.file === path && place.line === i + 1))];
  });
  return [...linesOf(messages.filter(({ place }) => place?.file !== path)), ...annotated].join('\n');
}
