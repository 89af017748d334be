export const NEWLINE = 10;
export const DOUBLE_QUOTE = 34;
export const HASH = 35;
const DOLLAR = 36;
export const QUOTE = 39;
export const STAR = 42;
export const COMMA = 44;
export const DOT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const EQUALS = 61;
export const BACKSLASH = 92;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Any white space but the end of a line. */
export function isBlank(code: number): boolean {
  return code === 32 || code === 9 || code === 11 || code === 12;
}

/** A character of a C identifier. */
export function isWordPart(code: number): boolean {
  return code >= 97
    ? code <= 122 || code >= 128
    : code >= 65
      ? code <= 90 || code === 95
      : code >= 48 && code <= 57;
}

/** A character of an assembler name, which may also hold `.` and `$`. */
export function isNamePart(code: number): boolean {
  return isWordPart(code) || code === DOT || code === DOLLAR;
}

export function skipBlanks(text: string, from: number, to = text.length): number {
  while (from < to && isBlank(text.charCodeAt(from))) from++;
  return from;
}

export function nameEnd(text: string, from: number, to = text.length): number {
  while (from < to && isNamePart(text.charCodeAt(from))) from++;
  return from;
}

/** Where the quotation that opens at `from` ends. One that is never closed takes the rest of its line. */
export function quotationEnd(text: string, from: number): number {
  const quote = text.charCodeAt(from);
  for (let at = from + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === NEWLINE) return at;
    if (code === BACKSLASH && text.charCodeAt(at + 1) !== NEWLINE) at++;
  }
  return text.length;
}

const ESCAPES: Record<string, number> = { b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** The code that a backslash and `letter` stand for. */
export function escapedCode(letter: string): number {
  return ESCAPES[letter] ?? letter.charCodeAt(0);
}
