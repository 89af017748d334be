import { isUtf8 } from 'node:buffer';
import type { Place } from './log';
import type { SourceFile } from './source';

export type TextEncoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

/** How a text was saved. A legacy code page reads as Latin-1, which keeps each byte as one character. */
export function detectEncoding(bytes: Uint8Array): { encoding: TextEncoding; bomLength: number } {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return { encoding: 'utf16le', bomLength: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf16be', bomLength: 2 };
  // Every format that we read starts with an ASCII character, so a zero byte beside it means UTF-16.
  if (first > 0 && second === 0) return { encoding: 'utf16le', bomLength: 0 };
  if (first === 0 && second > 0) return { encoding: 'utf16be', bomLength: 0 };
  const bomLength = first === 0xef && second === 0xbb && third === 0xbf ? 3 : 0;
  return { encoding: isUtf8(bytes) ? 'utf8' : 'latin1', bomLength };
}

/** The text of a file with its line ends as they were saved. */
export function decodeVerbatim(bytes: Uint8Array): string {
  const { encoding, bomLength } = detectEncoding(bytes);
  const body = Buffer.from(bytes.buffer, bytes.byteOffset + bomLength, bytes.length - bomLength);
  if (encoding !== 'utf16be') return body.toString(encoding);
  return Buffer.from(body.subarray(0, body.length & ~1))
    .swap16()
    .toString('utf16le');
}

/** The text of a file in any encoding, with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeVerbatim(bytes);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

const LONGEST_QUOTED_LINE = 2000;

/** A decoded file that turns offsets into places. */
export class TextFile {
  readonly path: string;
  readonly text: string;
  private starts?: number[];

  constructor(file: SourceFile) {
    this.path = file.path;
    this.text = decodeText(file.bytes);
  }

  placeAt(offset: number, length = 1): Place {
    const starts = this.lineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return this.placeOn(low + 1, offset - starts[low] + 1, length);
  }

  placeOn(line: number, column = 1, length = 1): Place {
    const starts = this.lineStarts();
    const start = starts[line - 1] ?? this.text.length;
    const end = line < starts.length ? starts[line] - 1 : this.text.length;
    const lineText = this.text.slice(start, Math.min(end, start + LONGEST_QUOTED_LINE));
    return { file: this.path, line, column, length, lineText };
  }

  private lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [0];
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
        this.starts.push(at + 1);
      }
    }
    return this.starts;
  }
}
