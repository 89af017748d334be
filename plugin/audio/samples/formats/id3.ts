import type { Tag } from './loop-tags';

const HEADER_SIZE = 10;
const [UNSYNCHRONISED, EXTENDED, HAS_FOOTER] = [0x80, 0x40, 0x10];
/** Longer frames hold pictures or lyrics. */
const LONGEST_TEXT = 1024;

const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
const numberOf = (bytes: Uint8Array, base: 128 | 256) =>
  bytes.reduce((sum, byte) => sum * base + (byte % base), 0);
/** A writer may put a zero after each 0xff, so that no player takes the tag for sound. */
const resynchronise = (bytes: Uint8Array) => bytes.filter((byte, i) => byte !== 0 || bytes[i - 1] !== 0xff);

/** The ID3v2 tags at the start of a file: their size, and the texts in them that have a name of their own. */
export function readId3(bytes: Uint8Array): { size: number; tags: Tag[] } {
  const tags: Tag[] = [];
  let size = 0;
  while (size + HEADER_SIZE <= bytes.length && latin1(bytes.subarray(size, size + 3)) === 'ID3') {
    const [version, , flags] = bytes.subarray(size + 3);
    const end = size + HEADER_SIZE + numberOf(bytes.subarray(size + 6, size + HEADER_SIZE), 128);
    for (const tag of namedTexts(bytes.subarray(size + HEADER_SIZE, end), version, flags)) tags.push(tag);
    size = end + (flags & HAS_FOOTER ? HEADER_SIZE : 0);
  }
  return { size, tags };
}

function* namedTexts(stored: Uint8Array, version: number, flags: number): Generator<Tag> {
  const body = version < 4 && flags & UNSYNCHRONISED ? resynchronise(stored) : stored;
  const base = version < 4 ? 256 : 128;
  const [width, headerSize] = version === 2 ? [3, 6] : [4, HEADER_SIZE];
  // Version 3 leaves the size field out of the extended header's size.
  let at = flags & EXTENDED ? numberOf(body.subarray(0, 4), base) + (version === 3 ? 4 : 0) : 0;
  while (at + headerSize <= body.length && body[at] !== 0) {
    const id = latin1(body.subarray(at, at + width));
    const format = version < 4 ? 0 : body[at + 9];
    const end = at + headerSize + numberOf(body.subarray(at + width, at + 2 * width), base);
    let frame = body.subarray(at + headerSize + (format & 1 ? 4 : 0), end);
    at = end;
    if (!/^(TXXX?|COMM?)$/.test(id) || frame.length > LONGEST_TEXT) continue;
    if (format & 2) frame = resynchronise(frame);
    // A comment has a language after its encoding.
    const [name, value = ''] = decodeText(frame.subarray(id[0] === 'C' ? 4 : 1), frame[0]).split('\0');
    yield [name, value];
  }
}

function decodeText(bytes: Uint8Array, encoding: number): string {
  if (encoding !== 1 && encoding !== 2) return Buffer.from(bytes).toString(encoding ? 'utf8' : 'latin1');
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  if (encoding === 2 || units[0] === 0xfe) units.swap16();
  return units.toString('utf16le').replaceAll('\ufeff', '');
}
