import type { Definition } from './definition';
import { Problem } from '../problem';
import { type Token, token, tokenEnd } from './tokens';

/** One use of a macro. */
export interface Use {
  definition: Definition;
  /** As written, one for each parameter. A variadic one that was left out is missing. */
  written: Token[][];
  expanded(index: number): Token[];
  /** Counts tokens and text towards the limits before they are made. */
  charge(tokens: number, characters?: number): void;
}

function stringize(tokens: readonly Token[]): string {
  const parts = tokens.map(({ text, spaced }, i) => {
    const escaped = /^["']/.test(text) ? text.replace(/["\\]/g, '\\$&') : text;
    return spaced && i > 0 ? ` ${escaped}` : escaped;
  });
  return `"${parts.join('')}"`;
}

function closingParenthesis(body: readonly Token[], open: number): number {
  for (let at = open, depth = 0; body[open]?.text === '(' && at < body.length; at++) {
    if (body[at].text === '(') depth++;
    else if (body[at].text === ')' && --depth === 0) return at;
    else if (body[at].text === '__VA_OPT__') break;
  }
  throw new Problem('sequence-syntax', '__VA_OPT__ needs a text in parentheses, with no other __VA_OPT__');
}

/** A macro's body with the arguments in place, and `#`, `##` and `__VA_OPT__` applied. */
export function substitute(use: Use, body = use.definition.tokens): Token[] {
  const { parameters = [], variadic } = use.definition;
  const variadicIndex = variadic ? parameters.length - 1 : -2;
  const result: Token[] = [];
  // An empty argument hands its space on, and leaves `##` nothing to paste to.
  let spaceOwed = false;
  let leftIsEmpty = false;

  for (let i = 0; i < body.length; i++) {
    if (body[i].text === '##') continue;
    const pasted = i > 0 && body[i - 1].text === '##';
    const { text, spaced } = body[i];
    const index = parameters.indexOf(text);
    let piece: readonly Token[] = [body[i]];
    if (text === '#' && parameters.includes(body[i + 1]?.text)) {
      const string = stringize(use.written[parameters.indexOf(body[++i].text)] ?? []);
      use.charge(0, string.length);
      piece = [token(string, false)];
    } else if (index >= 0) {
      piece = pasted || body[i + 1]?.text === '##' ? (use.written[index] ?? []) : use.expanded(index);
    } else if (variadic && text === '__VA_OPT__') {
      const close = closingParenthesis(body, i + 1);
      piece = use.expanded(variadicIndex).length ? substitute(use, body.slice(i + 2, close)) : [];
      i = close;
    }
    use.charge(piece.length || 1);

    let taken = 0;
    if (pasted && index === variadicIndex && body[i - 2].text === ',') {
      // GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma if the argument was left out.
      if (!use.written[index]) result.pop();
    } else if (pasted && !leftIsEmpty && piece.length && result.length) {
      const left = result.pop() as Token;
      const joined = left.text + piece[0].text;
      use.charge(0, joined.length);
      // In assembly, a paste that makes no single token is no error, and leaves both as they are.
      const isOneToken = tokenEnd(joined, 0) === joined.length;
      result.push(isOneToken ? token(joined, left.spaced) : left);
      taken = isOneToken ? 1 : 0;
    } else {
      spaceOwed ||= spaced && !pasted;
      if (piece.length) {
        const first = piece[taken++];
        result.push(first.spaced === spaceOwed ? first : token(first.text, spaceOwed, first.spent));
        spaceOwed = false;
      }
    }
    while (taken < piece.length) result.push(piece[taken++]);
    leftIsEmpty = piece.length === 0 && (!pasted || leftIsEmpty);
  }
  return result;
}
