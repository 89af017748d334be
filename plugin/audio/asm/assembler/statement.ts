import type { Details } from '../../../support/diagnostics';
import { escapedCode, nameEnd, quotationEnd, skipBlanks } from '../characters';
import { findWord, type Line, locate, type Location } from '../preprocessor/line';
import type { Range } from '../problem';

/** Labels, then at most one instruction, directive or macro call. */
export interface Statement {
  text: string;
  line: Line;
  /** Where it starts in the line's text. */
  offset: number;
  /** False once arguments have been put in, when positions in `text` are no longer those of the line. */
  verbatim: boolean;
  /** The macro call whose expansion it is part of. */
  caller: Statement | undefined;
  /** Where the name after the labels starts, and where it ends. They are set when the statement is run. */
  at: number;
  rest: number;
}

export function statement(
  text: string,
  line: Line,
  offset: number,
  verbatim: boolean,
  caller: Statement | undefined,
): Statement {
  return { text, line, offset, verbatim, caller, at: 0, rest: 0 };
}

export function nameOf({ text, at, rest }: Statement): string {
  return text.slice(at, rest);
}

const SPECIAL = /[;#'"/]/;
const CHARACTER = /'(?:\\(.)|(.))'?/y;

/** Whether a text is one statement as it stands, which spares nearly all lines `splitStatements`. */
export function isPlain(text: string): boolean {
  return !SPECIAL.test(text);
}

/** Splits at `;`, drops comments, and turns `'c'` into its number, as GNU as does before all else. */
export function splitStatements(text: string): { text: string; offset: number }[] {
  const parts = [{ text: '', offset: 0 }];
  let copied = 0;
  let at = 0;
  const replace = (end: number, replacement: string) => {
    parts[parts.length - 1].text += text.slice(copied, at) + replacement;
    at = copied = end;
  };
  while (at < text.length && text[at] !== '#') {
    const first = text[at];
    CHARACTER.lastIndex = at;
    const character = first === "'" && CHARACTER.exec(text);
    if (character) {
      const code = character[1] ? escapedCode(character[1]) : character[2].charCodeAt(0);
      replace(CHARACTER.lastIndex, String(code));
    } else if (first === ';') {
      replace(at + 1, '');
      parts.push({ text: '', offset: at });
    } else if (first === '/' && text[at + 1] === '*') {
      const close = text.indexOf('*/', at + 2);
      const end = close < 0 ? text.length : close + 2;
      replace(end, ' '.repeat(end - at));
    } else {
      at = first === '"' ? quotationEnd(text, at) : at + 1;
    }
  }
  replace(at, '');
  return parts;
}

export function outermost(inner: Statement): Statement {
  while (inner.caller) inner = inner.caller;
  return inner;
}

function locateIn({ line, offset, text, verbatim, at }: Statement, culprit: string, range?: Range): Location {
  if (verbatim && range) return locate(line, { from: offset + range.from, to: offset + range.to });
  const from = skipBlanks(line.text, verbatim ? offset + at : offset);
  const to = verbatim ? offset + text.length : line.text.length;
  return locate(line, findWord(line.text, culprit, { from, to }) ?? { from, to: nameEnd(line.text, from) });
}

const MOST_CALLS_SHOWN = 6;

/** The place of a range of a statement: in the user's own outermost statement, with the macros on the way. */
export function locateStatement(inner: Statement, range?: Range): Location {
  const culprit = range ? inner.text.slice(range.from, range.to) : '';
  const frames: Statement[] = [];
  for (let frame: Statement | undefined = inner; frame; frame = frame.caller) frames.unshift(frame);
  const [root, ...inside] = frames;
  const inFrame = (frame: Statement) => locateIn(frame, culprit, frame === inner ? range : undefined);
  const { place, chain } = inFrame(root);
  const notes = inside.slice(-MOST_CALLS_SHOWN).flatMap((frame): NonNullable<Details['related']> => {
    const location = inFrame(frame);
    return [
      { message: `in macro "${nameOf(frame.caller ?? root)}"`, place: location.place },
      ...location.chain,
    ];
  });
  return { place, chain: [...chain, ...notes] };
}
