import type { Preprocessed } from '../../audio/asm/preprocessor/preprocess';
import { Fault, Log, type Place } from '../../support/diagnostics';
import { sizeIn } from './constant';

export const unreadable = (message: string, place: Place) => new Fault('budgets-unreadable', message, place);

/** A piece of a `CText`, and its offset. */
export interface Span {
  text: string;
  at: number;
}

/** A preprocessed C file, from which arrays and numbers are read. */
export class CText {
  readonly text: string;

  constructor(
    readonly source: Preprocessed,
    readonly file: string,
  ) {
    this.text = source.lines.map((line) => line.text).join('\n');
  }

  placeOf({ text, at }: Span): Place {
    const before = this.text.slice(0, at).split('\n');
    const line = this.source.lines[before.length - 1];
    const from = before[before.length - 1].length;
    return line.place({ from, to: Math.min(from + text.length, line.text.length) });
  }

  /** The name in an array's definition, and the braces that hold its items. */
  array(name: string): { name: Span; braces: Span } | undefined {
    const head = new RegExp(`\\b${name}(\\s*\\[[^[\\]]*\\])+\\s*=\\s*\\{`).exec(this.text);
    if (!head) return undefined;
    return {
      name: { text: name, at: head.index },
      braces: { text: '{', at: head.index + head[0].length - 1 },
    };
  }

  /** The items between braces. Anything else has none. */
  itemsOf(braces: Span): Span[] {
    const { text } = this;
    const items: Span[] = [];
    if (!braces.text.startsWith('{')) return items;
    for (let at = braces.at + 1, start = at, depth = 0; at < text.length; at++) {
      if ('{(['.includes(text[at])) depth++;
      else if ('})]'.includes(text[at])) depth--;
      if (depth > 0 || (depth === 0 && text[at] !== ',')) continue;
      const item = text.slice(start, at);
      if (item.trim()) items.push({ text: item.trim(), at: at - item.trimStart().length });
      if (depth < 0) return items;
      start = at + 1;
    }
    throw unreadable('this brace is never closed', this.placeOf({ text: '{', at: braces.at }));
  }

  sizeOf(span: Span): number {
    const size = sizeIn(span.text);
    if (size !== undefined) return size;
    throw unreadable(`"${span.text.slice(0, 60)}" is not a number`, this.placeOf(span));
  }
}

/** The C sources are the Makefile's, so a fault in them is only a warning here. */
export function tolerating<T>(log: Log, consequence: string, work: () => T): T | undefined {
  const reading = new Log();
  const result = reading.attempt(work);
  for (const { message, place, hint = '"budgets" in audio.yml sets the sizes' } of reading.items)
    log.warn('budgets-unreadable', `${consequence}: ${message}`, place, { hint });
  return result;
}
