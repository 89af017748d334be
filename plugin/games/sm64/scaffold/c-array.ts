import { blankComments, insertLines, lineStart } from '../../scaffolding/text';

interface Element {
  from: number;
  to: number;
}

function elementsOf(text: string, name: string): Element[] | undefined {
  const found = new RegExp(String.raw`(\b${name}\s*\[[^\]]*\]\s*=\s*\{)([^{}#]*)\}`).exec(
    blankComments(text),
  );
  if (!found) return undefined;
  const start = found.index + found[1].length;
  const elements = [...found[2].matchAll(/[^,\s](?:[^,]*[^,\s])?/g)];
  return elements.map(({ index, 0: element }) => ({
    from: start + index,
    to: start + index + element.length,
  }));
}

/**
 * Sets an element of a flat array in C source. One past the end gets a line of its own, with `comment`, and zeros
 * fill any gap. Gives `undefined` if there is no such array.
 */
export function setElement(
  text: string,
  name: string,
  index: number,
  value: string,
  comment = '',
): string | undefined {
  const elements = elementsOf(text, name);
  const last = elements?.at(-1);
  if (!elements || !last) return undefined;
  const old = elements[index];
  if (old) return text.slice(0, old.from) + value + text.slice(old.to);

  const values = [...new Array<string>(index - elements.length).fill('0'), value].join(', ');
  const rest = blankComments(text).slice(last.to);
  if (/^[^\n]*\}/.test(rest)) return `${text.slice(0, last.to)}, ${values}${text.slice(last.to)}`;
  const indent = /^[ \t]*/.exec(text.slice(lineStart(text, last.from)))?.[0] ?? '';
  const added = insertLines(text, last.to, `${indent}${`${values},`.padEnd(4)} // ${comment}\n`);
  return /^\s*,/.test(rest) ? added : `${added.slice(0, last.to)},${added.slice(last.to)}`;
}
