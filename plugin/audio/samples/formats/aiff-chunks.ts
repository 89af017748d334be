import { type ByteReader, tagAt } from '../../../support/binary';
import { Fault, type Place, type SourceFile } from '../../../support/diagnostics';
import type { Codebook } from '../codec/codebook';
import type { Voicing } from '../model';
import { BOOK_NAME, readBook } from './book';
import { findChunk, readChunks, type Chunk } from './chunks';

export const LOOPS_NAME = 'VADPCMLOOPS';

/** `VAPC` is what the console's own SDK calls the 9-byte kind. */
export const VADPCM_FRAME_SIZES = new Map<string, 9 | 5>([
  ['ADP9', 9],
  ['ADP5', 5],
  ['VAPC', 9],
]);

/** What compressed and uncompressed AIFF and AIFC files share. */
export interface Aiff {
  chunks: Chunk[];
  channelCount: number;
  length: number;
  bits: number;
  compression: string;
  compressionName: string;
  /** Where the fields above are stated. */
  place: Place;
  voicing: Voicing;
  book?: Codebook;
  /** The bytes of the sound; absent with no `SSND` chunk. */
  sound?: Uint8Array;
  /** Whether the sound is padded to a size of block, so that only `length` tells where it ends. */
  padded: boolean;
}

export function isAiff(bytes: Uint8Array): boolean {
  return tagAt(bytes, 0) === 'FORM' && ['AIFF', 'AIFC'].includes(tagAt(bytes, 8));
}

export function parseAiff(file: SourceFile): Aiff {
  const chunks = readChunks(file, false, 'SSND');
  const common = findChunk(chunks, 'COMM', 18);
  if (!common)
    throw new Fault('recording-invalid', 'the file has no "COMM" chunk to give its format', {
      file: file.path,
    });
  const { body, place } = common;
  const [channelCount, length, bits, rate] = [body.u16(), body.u32(), body.u16(), readExtended(body)];
  if (!(rate > 0 && rate < Infinity))
    throw new Fault('recording-invalid', `the sample rate is ${rate}`, place);
  const compression = body.remaining >= 4 && tagAt(file.bytes, 8) === 'AIFC' ? body.ascii(4) : 'NONE';
  const compressionName = body.remaining > 0 ? body.ascii(Math.min(body.u8(), body.remaining)) : '';
  const book = findApplicationChunk(chunks, BOOK_NAME);
  const sound = findChunk(chunks, 'SSND', 8)?.body;
  const [offset, blockSize] = sound ? [sound.u32(), sound.u32()] : [0, 0];
  sound?.skip(offset);
  return {
    chunks,
    channelCount,
    length,
    bits,
    compression,
    compressionName,
    place,
    voicing: { rate, ...readInstrument(chunks) },
    book: book && readBook(book),
    sound: sound?.bytes(sound.remaining),
    padded: blockSize > 0,
  };
}

/** The body of an application's chunk, after its name. Both names in use have an odd length, so no padding. */
export function findApplicationChunk(chunks: Chunk[], name: string): ByteReader | undefined {
  const heading = applicationHeading(name);
  return chunks.find(
    ({ id, body }) =>
      id === 'APPL' && body.length >= heading.length && body.seek(0).ascii(heading.length) === heading,
  )?.body;
}

export function applicationHeading(name: string): string {
  return `stoc${String.fromCharCode(name.length)}${name}`;
}

function readInstrument(chunks: Chunk[]): Omit<Voicing, 'rate'> {
  const body = findChunk(chunks, 'INST', 20)?.body;
  if (!body) return {};
  return {
    baseNote: body.u8(),
    fineTune: body.s8(),
    zone: {
      keyLow: body.u8(),
      keyHigh: body.u8(),
      velocityLow: body.u8(),
      velocityHigh: body.u8(),
      gain: body.s16(),
    },
  };
}

/** An 80-bit float: a sign, 15 bits of exponent, and 64 of mantissa with the point after the first. */
function readExtended(reader: ByteReader): number {
  const head = reader.u16();
  const mantissa = reader.u32() / 2 ** 31 + reader.u32() / 2 ** 63;
  return (head & 0x8000 ? -1 : 1) * mantissa * 2 ** ((head & 0x7fff) - 0x3fff);
}
