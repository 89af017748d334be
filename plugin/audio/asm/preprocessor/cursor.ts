import { Fault } from '../../../support/diagnostics';
import { Branches } from '../branches';
import { isBlank, NEWLINE, quotationEnd, SLASH, STAR } from '../characters';
import type { Range } from '../problem';
import type { SourceText } from './source-text';

const PLAIN = /[^\n"'/]*/y;

/** The preprocessor's position in one file. */
export class Cursor {
  at = 0;
  readonly text: string;
  readonly branches = new Branches<Range>('#');

  /** `depth` counts the includes that lead here. */
  constructor(
    readonly source: SourceText,
    readonly depth: number,
  ) {
    this.text = source.text;
  }

  /** Where the comment that starts at `from` ends; `from` itself if none starts there. */
  commentEnd(from: number): number {
    const second = this.text.charCodeAt(from + 1);
    if (second === SLASH) return this.text.indexOf('\n', from);
    if (second !== STAR) return from;
    const close = this.text.indexOf('*/', from + 2);
    if (close < 0)
      throw new Fault('block-unbalanced', 'this comment has no "*/"', this.source.placeAt(from, 2));
    return close + 2;
  }

  /** Where the next token is, past white space and comments, and past line ends if `acrossLines`. */
  nextToken(acrossLines: boolean): number {
    const { text } = this;
    let at = this.at;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const next =
        code === SLASH
          ? this.commentEnd(at)
          : isBlank(code) || (acrossLines && code === NEWLINE)
            ? at + 1
            : at;
      if (next === at) break;
      at = next;
    }
    return at;
  }

  /** Moves to the end of the line, and returns the text on the way with a space for each comment. */
  takeLine(): string {
    const { text } = this;
    let taken = '';
    let copied = this.at;
    for (let at = copied; ;) {
      PLAIN.lastIndex = at;
      PLAIN.test(text);
      at = PLAIN.lastIndex;
      const code = text.charCodeAt(at);
      if (code === NEWLINE) {
        this.at = at;
        return taken + text.slice(copied, at);
      }
      const end = code === SLASH ? this.commentEnd(at) : quotationEnd(text, at);
      if (code === SLASH && end > at) {
        taken += `${text.slice(copied, at)} `;
        copied = end;
      }
      at = Math.max(end, at + 1);
    }
  }
}
