import { Fault } from '../diagnostics';
import type { AttributeSpan, PlaceAt } from './document';
import { DEEPEST_NESTING, MOST_ATTRIBUTES, MOST_ELEMENTS } from './limits';

// fast-xml-parser reads on past a malformed tag, and its validator lets some through. These patterns hold
// each tag to the standard's form, and find the places that messages point at.

const NAME = String.raw`[A-Za-z_:\xc0-\uffff][\w.:\xb7-\uffff-]*`;
const VALUE = `(?:"[^"<]*"|'[^'<]*')`;
const sticky = (source: string) => new RegExp(source, 'y');

const ATTRIBUTE = sticky(String.raw`([ \t\r\n]+)(${NAME})\s*=\s*(${VALUE})`);
const ATTRIBUTES = String.raw`(?:[ \t\r\n]+${NAME}\s*=\s*${VALUE}){0,${MOST_ATTRIBUTES}}`;
const START_TAG = sticky(String.raw`<(${NAME})${ATTRIBUTES}\s*/?>`);
const END_TAG = sticky(String.raw`</(${NAME})?\s*(>)?`);
const TAG_NAME = sticky(`<(${NAME})`);
const BROKEN_ATTRIBUTE = sticky(String.raw`(\s*)(${NAME})?(\s*=\s*)?(["'])?`);
const ENCLOSED = Object.entries({ '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' });

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function syntaxFault(message: string, placeAt: PlaceAt, at: number, length = 1): Fault {
  return new Fault('xml-syntax', message, placeAt(at, length));
}

/** The start tag at `start`, and its name. `checkTags` must have passed. */
export const startTagAt = (text: string, start: number) => matchAt(START_TAG, text, start) as string[];

export const endTagName = (text: string, start: number) => matchAt(END_TAG, text, start)?.[1] ?? '';

/** The well-formed attributes of the start tag at `start`, up to one more than the limit. */
export function attributeSpans(text: string, start: number): (AttributeSpan & { name: string })[] {
  const spans = [];
  let end = start + (matchAt(TAG_NAME, text, start)?.[0].length ?? 0);
  for (let found; spans.length <= MOST_ATTRIBUTES && (found = matchAt(ATTRIBUTE, text, end));) {
    const [whole, blanks, name, value] = found;
    end += whole.length;
    spans.push({ name, start: found.index + blanks.length, valueStart: end - value.length + 1, end });
  }
  return spans;
}

function explainStartTag(text: string, start: number, placeAt: PlaceAt): Fault {
  const fault = (message: string, at: number, length?: number) => syntaxFault(message, placeAt, at, length);
  if (text[start + 1] === '!') return fault('a comment must start with "<!--"', start, 2);
  const [opening, element] = matchAt(TAG_NAME, text, start) ?? [];
  if (!opening) return fault('expected the name of an element after "<"', start);

  const spans = attributeSpans(text, start);
  const from = spans.at(-1)?.end ?? start + opening.length;
  if (spans.length > MOST_ATTRIBUTES)
    return new Fault(
      'xml-limit',
      `the element passes the limit of ${MOST_ATTRIBUTES} attributes`,
      placeAt(from),
    );
  const [, blanks, name, equals, quote] = matchAt(BROKEN_ATTRIBUTE, text, from) as string[];
  const at = from + blanks.length;
  if (!name) return fault(`expected an attribute, ">" or "/>" in <${element}>`, at);
  if (!blanks) return fault(`a space or a closing quote is missing before ${name}`, at, name.length);
  if (!equals) return fault(`expected "=" and a value after ${name}`, at, name.length);
  const problem = quote ? 'is never closed, or holds a "<"' : 'must be in straight quotes';
  return fault(`the value of ${name} ${problem}`, at + name.length + equals.length);
}

/** Where the comment, CDATA section or processing instruction at `start` ends, if one starts there. */
export function enclosedEnd(text: string, start: number, placeAt: PlaceAt): number | undefined {
  const [open, close] = ENCLOSED.find(([mark]) => text.startsWith(mark, start)) ?? [];
  if (!open || !close) return undefined;
  const at = text.indexOf(close, start + open.length);
  if (at < 0) throw syntaxFault(`this ${open} is never closed by ${close}`, placeAt, start, open.length);
  return at + close.length;
}

/** Throws at the first malformed tag from `from` on, or where the elements pass a limit. */
export function checkTags(text: string, from: number, placeAt: PlaceAt): void {
  let [depth, count] = [0, 0];
  for (let at = text.indexOf('<', from), end; at >= 0; at = text.indexOf('<', end)) {
    if (text[at + 1] === '/') {
      const [tag, name = '', closed] = matchAt(END_TAG, text, at) as string[];
      end = at + tag.length;
      if (!closed) throw syntaxFault(`expected ">" after </${name}`, placeAt, end);
      if (--depth < 0) throw syntaxFault(`this </${name}> closes nothing`, placeAt, at, tag.length);
      continue;
    }
    START_TAG.lastIndex = at;
    if (!START_TAG.test(text)) {
      end = enclosedEnd(text, at, placeAt);
      if (end === undefined) throw explainStartTag(text, at, placeAt);
      continue;
    }
    end = START_TAG.lastIndex;
    if (depth >= DEEPEST_NESTING)
      throw new Fault('xml-limit', `elements nest deeper than the limit of ${DEEPEST_NESTING}`, placeAt(at));
    if (++count > MOST_ELEMENTS)
      throw new Fault('xml-limit', `the file passes the limit of ${MOST_ELEMENTS} elements`, placeAt(at));
    if (text[end - 2] !== '/') depth++;
  }
}
