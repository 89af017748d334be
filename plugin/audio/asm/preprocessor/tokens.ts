import {
  DOT,
  DOUBLE_QUOTE,
  isBlank,
  isDigit,
  isNamePart,
  isWordPart,
  QUOTE,
  quotationEnd,
} from '../characters';

export interface Token {
  readonly text: string;
  /** Whether white space comes before it. */
  readonly spaced: boolean;
  /** A macro's name that was met within its own expansion, and so never expands. */
  readonly spent: boolean;
}

export function token(text: string, spaced: boolean, spent = false): Token {
  return { text, spaced, spent };
}

/** To the preprocessor a number runs on through letters, dots and an exponent's sign, as in `0xE+1`. */
export function numberEnd(text: string, from: number): number {
  for (let at = from + 1; ; at++) {
    const code = text.charCodeAt(at);
    if (isWordPart(code) || code === DOT) continue;
    if ((code !== 43 && code !== 45) || !'eEpP'.includes(text[at - 1])) return at;
  }
}

const PUNCTUATOR = /##|<<|>>|[<>=!]=|&&|\|\||[^]/y;

export function tokenEnd(text: string, from: number): number {
  const code = text.charCodeAt(from);
  if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(from + 1)))) return numberEnd(text, from);
  if (code === QUOTE || code === DOUBLE_QUOTE) return quotationEnd(text, from);
  if (!isWordPart(code)) {
    PUNCTUATOR.lastIndex = from;
    PUNCTUATOR.test(text);
    return PUNCTUATOR.lastIndex;
  }
  let at = from + 1;
  while (at < text.length && isWordPart(text.charCodeAt(at))) at++;
  return at;
}

/** The tokens of a text that has no comments. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let last = 0;
  for (let at = 0; at < text.length;) {
    if (isBlank(text.charCodeAt(at))) {
      at++;
      continue;
    }
    const end = tokenEnd(text, at);
    tokens.push(token(text.slice(at, end), at > last));
    at = last = end;
  }
  return tokens;
}

/** Whether two tokens would read as one without a space between them. */
export function wouldMerge(left: string, right: string): boolean {
  const last = left.charCodeAt(left.length - 1);
  const first = right.charCodeAt(0);
  if (isDigit(left.charCodeAt(0))) return isNamePart(first);
  if (isWordPart(last)) return isWordPart(first);
  return last === DOT ? first === DOT || isDigit(first) : last === first && (last === 43 || last === 45);
}

export function spell(tokens: readonly Token[]): string {
  let text = '';
  let previous = '';
  for (const { text: next, spaced } of tokens) {
    text += previous && (spaced || wouldMerge(previous, next)) ? ` ${next}` : next;
    previous = next;
  }
  return text;
}
