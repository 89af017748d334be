import { plural } from '../../../support/diagnostics';
import {
  BACKSLASH,
  COMMA,
  DOUBLE_QUOTE,
  escapedCode,
  isBlank,
  isNamePart,
  nameEnd,
  quotationEnd,
  skipBlanks,
} from '../characters';
import { Problem, quoted, type Range } from '../problem';
import { nameOf, type Statement } from './statement';

/** GNU as keeps white space only between two names, or before a string or a parameter. */
function spaceMatters(before: number, after: number): boolean {
  return isNamePart(before) && (isNamePart(after) || after === DOUBLE_QUOTE || after === BACKSLASH);
}

/** A text without the white space that GNU as drops. */
export function squeeze(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"?|\s+/g, (match, at: number) => {
    if (match[0] === '"') return match;
    return spaceMatters(text.charCodeAt(at - 1), text.charCodeAt(at + match.length)) ? ' ' : '';
  });
}

/** Where a macro's argument ends: at a comma, or at a space that matters and is outside brackets. */
export function argumentEnd(text: string, from: number): number {
  if (text.charCodeAt(from) === DOUBLE_QUOTE) return quotationEnd(text, from);
  let end = from;
  for (let at = from, depth = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === COMMA) break;
    if (isBlank(code)) {
      at = skipBlanks(text, at);
      if (depth === 0 && at < text.length && spaceMatters(text.charCodeAt(end - 1), text.charCodeAt(at)))
        break;
      continue;
    }
    if (code === 40 || code === 91) depth++;
    else if ((code === 41 || code === 93) && depth > 0) depth--;
    end = at = code === DOUBLE_QUOTE ? quotationEnd(text, at) : at + 1;
  }
  return end;
}

/** Where the argument after the one that ends at `end` starts. */
export function nextArgument(text: string, end: number): number {
  const at = skipBlanks(text, end);
  return at < text.length && text.charCodeAt(at) === COMMA ? skipBlanks(text, at + 1) : at;
}

/** An argument's range without the quotes that may enclose it. */
export function unquoted(text: string, from: number, to: number): Range {
  const isQuoted =
    text.charCodeAt(from) === DOUBLE_QUOTE && to - from > 1 && text.charCodeAt(to - 1) === DOUBLE_QUOTE;
  return isQuoted ? { from: from + 1, to: to - 1 } : { from, to };
}

/** The arguments of an instruction or macro, which spaces may separate as well as commas. */
export function argumentsOf({ text, rest }: Statement, from = rest): Range[] {
  const ranges: Range[] = [];
  for (let at = skipBlanks(text, from); at < text.length;) {
    const end = argumentEnd(text, at);
    ranges.push(unquoted(text, at, end));
    at = nextArgument(text, end);
  }
  return ranges;
}

/** The operands of a directive, which only commas separate. */
export function operandsOf(statement: Statement, least = 0, most = Infinity): Range[] {
  const { text } = statement;
  const ranges: Range[] = [];
  const start = skipBlanks(text, statement.rest);
  for (let from = start, at = start, to = start; start < text.length && at <= text.length;) {
    const code = at < text.length ? text.charCodeAt(at) : COMMA;
    if (code === COMMA) {
      ranges.push({ from, to });
      from = to = at = skipBlanks(text, at + 1);
    } else {
      at = code === DOUBLE_QUOTE ? quotationEnd(text, at) : at + 1;
      if (!isBlank(code)) to = at;
    }
  }
  if (ranges.length < least || ranges.length > most) throw wrongCount(statement, ranges, least, most);
  return ranges;
}

export function wrongCount(
  statement: Statement,
  ranges: Range[],
  least: number,
  most: number,
  hint?: string,
): Problem {
  const wanted =
    least === most
      ? plural(least, 'operand')
      : ranges.length < least
        ? `at least ${plural(least, 'operand')}`
        : `at most ${plural(most, 'operand')}`;
  return new Problem(
    'operand-count',
    `${nameOf(statement)} takes ${wanted}, not ${ranges.length}`,
    ranges[most],
    { hint },
  );
}

export function textOf({ text }: Statement, { from, to }: Range): string {
  return text.slice(from, to);
}

export function isGiven(range: Range | undefined): range is Range {
  return range !== undefined && range.to > range.from;
}

export function readName(statement: Statement, range: Range): string {
  const name = textOf(statement, range);
  if (name && nameEnd(name, 0) === name.length && !/^\d/.test(name)) return name;
  throw new Problem('sequence-syntax', name ? `${quoted(name)} is not a name` : 'a name is missing', range);
}

/** The bytes of a string, or of several side by side. */
export function readString(statement: Statement, range: Range): Buffer {
  const text = textOf(statement, range);
  const pieces: Buffer[] = [];
  for (let at = 0; at < text.length || at === 0;) {
    const end = quotationEnd(text, at);
    const isClosed = quotationEnd(`${text.slice(at, end)} `, 0) === end - at;
    if (text[at] !== '"' || !isClosed)
      throw new Problem('sequence-syntax', 'expected a string in double quotes', range);
    for (const [plain, octal, hex, letter] of text
      .slice(at + 1, end - 1)
      .matchAll(/\\(?:(\d{1,3})|[xX]([\da-fA-F]*)|(.))|[^\\]+/gs)) {
      if (octal) pieces.push(Buffer.of([...octal].reduce((code, digit) => code * 8 + Number(digit), 0)));
      else if (hex !== undefined) pieces.push(Buffer.of(parseInt(`0${hex.slice(-2)}`, 16)));
      else pieces.push(letter ? Buffer.of(escapedCode(letter)) : Buffer.from(plain));
    }
    at = skipBlanks(text, end);
  }
  return Buffer.concat(pieces);
}
