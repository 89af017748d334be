import { tagAt } from '../support/binary';
import { Fault, type SourceFile } from '../support/diagnostics';

const HEADER_SIZE = 0x40;
const ARCHIVES = { 'PK\x03\x04': 'a zip', '7z\xbc\xaf': 'a 7z', 'Rar!': 'a RAR', '\x1f\x8b': 'a gzip' };

/** A ROM as the console sees it, whichever of the three dump formats the file is in. */
export function toBigEndian(file: SourceFile): SourceFile {
  const { path, bytes } = file;
  // Every ROM starts 80 37 12 40, but for a few that set a faster bus in the later bytes.
  const [a, b, c, d] = bytes;
  const unit = a === 0x80 && b === 0x37 ? 1 : b === 0x80 && a === 0x37 ? 2 : d === 0x80 && c === 0x37 ? 4 : 0;
  if (unit === 0) {
    const start = tagAt(bytes, 0);
    const archive = Object.entries(ARCHIVES).find(([magic]) => start.startsWith(magic));
    const what = bytes.length === 0 ? 'empty' : archive ? `${archive[1]} archive` : 'not a Nintendo 64 ROM';
    throw new Fault(
      'rom-unknown',
      `the file is ${what}`,
      { file: path },
      archive && { hint: 'unpack it first' },
    );
  }
  if (bytes.length < HEADER_SIZE) {
    throw new Fault('rom-truncated', 'the ROM is cut off inside its header', { file: path });
  }
  if (unit === 1) return file;
  const copy = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % unit)));
  return { path, bytes: unit === 2 ? copy.swap16() : copy.swap32() };
}
