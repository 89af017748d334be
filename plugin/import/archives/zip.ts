import { Inflate } from 'fflate';
import { crc32 } from 'node:zlib';
import { ByteReader } from '../../support/binary';
import { decodeVerbatim, Fault, type SourceFile } from '../../support/diagnostics';
import { LARGEST_ARCHIVE, MOST_MEMBERS } from './limits';

const END_SIGNATURE = 'PK\x05\x06';
const ENTRY_SIGNATURE = 'PK\x01\x02';
const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;
/** Deflate makes data at most about a thousand times larger, so a piece of this size stays small. */
const PIECE = 4096;

export interface Member {
  /** As the zip has it, folders included. It is never used as a path. */
  name: string;
  size: number;
  read(): Uint8Array;
}

interface Entry {
  name: string;
  flags: number;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  offset: number;
}

export const archiveFault = ({ path }: SourceFile, message: string, hint?: string) =>
  new Fault('archive-invalid', message, { file: path }, { hint });

/** fflate's own reader checks no checksum, and inflates all of a member that lies about its size. */
function readDirectory(file: SourceFile): Entry[] {
  const { buffer, byteOffset, length } = file.bytes;
  const end = Buffer.from(buffer, byteOffset, length).lastIndexOf(END_SIGNATURE, undefined, 'latin1');
  if (end < 0) throw archiveFault(file, 'the zip is cut short: it has no list of members');
  const data = new ByteReader(file, true);
  const count = data.seek(end + 10).u16();
  if (count > MOST_MEMBERS) throw archiveFault(file, `the zip passes the limit of ${MOST_MEMBERS} members`);
  data.seek(data.skip(4).u32());
  return Array.from({ length: count }, () => {
    if (data.ascii(4) !== ENTRY_SIGNATURE) throw archiveFault(file, "the zip's list of members is damaged");
    const [flags, method] = [data.skip(4).u16(), data.u16()];
    const [checksum, packedSize, size] = [data.skip(4).u32(), data.u32(), data.u32()];
    const [nameLength, extraLength, commentLength] = [data.u16(), data.u16(), data.u16()];
    const offset = data.skip(8).u32();
    const name = decodeVerbatim(data.bytes(nameLength));
    data.skip(extraLength + commentLength);
    return { name, flags, method, checksum, packedSize, size, offset };
  });
}

/** Gives up as soon as there are more than `size` bytes. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((piece) => {
    if (length + piece.length <= size) bytes.set(piece, length);
    length += piece.length;
  });
  try {
    for (let at = 0; at < packed.length && length < size; at += PIECE) {
      stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
    }
  } catch {
    return undefined;
  }
  return length === size ? bytes : undefined;
}

function unpack(file: SourceFile, { name, flags, method, checksum, packedSize, size, offset }: Entry) {
  if (flags & ENCRYPTED) throw archiveFault(file, `"${name}" has a password`);
  if (method !== STORED && method !== DEFLATED) {
    throw archiveFault(file, `"${name}" is packed with method ${method}`, 'zip it again, with Deflate');
  }
  const data = new ByteReader(file, true).seek(offset + 26);
  const packed = data.skip(data.u16() + data.u16()).bytes(packedSize);
  const bytes = method === STORED ? packed : inflate(packed, size);
  if (bytes?.length !== size || crc32(bytes) !== checksum) throw archiveFault(file, `"${name}" is damaged`);
  return bytes;
}

/** The files in a zip. Each is unpacked when it is first read, so a stray one costs nothing. */
export function openZip(file: SourceFile): Member[] {
  const limit = `the limit of ${LARGEST_ARCHIVE >> 20} MB`;
  if (file.bytes.length > LARGEST_ARCHIVE) throw archiveFault(file, `the zip passes ${limit}`);
  let total = 0;
  return readDirectory(file).map((entry) => {
    let bytes: Uint8Array | undefined;
    const read = () => {
      if (bytes) return bytes;
      total += Math.max(entry.size, entry.packedSize);
      if (total > LARGEST_ARCHIVE) throw archiveFault(file, `with "${entry.name}" the members pass ${limit}`);
      return (bytes = unpack(file, entry));
    };
    return { name: entry.name, size: entry.size, read };
  });
}
