import { decodeText, decodeVerbatim, detectEncoding } from '../../support/diagnostics';

/** Where an offset into the text with `\n` line ends lies in the text as saved. */
function savedOffset(saved: string, offset: number): number {
  let at = 0;
  for (let left = offset; left > 0; left--) at += saved.startsWith('\r\n', at) ? 2 : 1;
  return at;
}

/**
 * Applies `change`, which sees `\n` line ends, to a text file. All bytes before the first difference and
 * after the last stay as they were, and what lies between gets the file's encoding and line end.
 */
export function changeText(bytes: Uint8Array, change: (text: string) => string): Uint8Array {
  const before = decodeText(bytes);
  const after = change(before);
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  const saved = decodeVerbatim(bytes);
  const lineEnd = /\r\n?|\n/.exec(saved)?.[0] ?? '\n';
  const text =
    saved.slice(0, savedOffset(saved, head)) +
    after.slice(head, after.length - tail).replaceAll('\n', lineEnd) +
    saved.slice(savedOffset(saved, before.length - tail));
  const { encoding, bomLength } = detectEncoding(bytes);
  const body = encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, encoding);
  return Buffer.concat([bytes.subarray(0, bomLength), body]);
}

/** Inserts whole lines at `offset` if a line starts there, and otherwise after the line that holds it. */
export function insertLines(text: string, offset: number, lines: string): string {
  const at = offset === 0 ? 0 : text.indexOf('\n', offset - 1) + 1;
  if (at === 0 && offset > 0) return `${text}\n${lines}`;
  return text.slice(0, at) + lines + text.slice(at);
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** C source with spaces in place of its comments, so that offsets still count in the original. */
export function blankComments(text: string): string {
  return text.replace(/"[^"\n]*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (found) =>
    found.startsWith('"') ? found : found.replace(/./g, ' '),
  );
}
