import { ByteReader, tagAt } from '../../../support/binary';
import { Fault, type SourceFile } from '../../../support/diagnostics';
import { MAX_CHUNKS } from '../limits';
import type { Chunk } from './chunks';

const FILE_HEADER_SIZE = 40;
const CHUNK_HEADER_SIZE = 24;

export function isWave64(bytes: Uint8Array): boolean {
  return bytes.length >= FILE_HEADER_SIZE && tagAt(bytes, 0) === 'riff' && tagAt(bytes, 24) === 'wave';
}

/**
 * Wave64 holds a WAV's chunks. Each has a 16-byte id that starts with the WAV's four letters, and a 64-bit
 * size that counts the header, and starts at a multiple of eight bytes.
 */
export function readWave64Chunks(file: SourceFile): Chunk[] {
  const reader = new ByteReader(file, true).skip(FILE_HEADER_SIZE);
  const chunks: Chunk[] = [];
  while (reader.remaining >= CHUNK_HEADER_SIZE) {
    const place = reader.place();
    if (chunks.length === MAX_CHUNKS)
      throw new Fault('recording-too-large', `the file has more than ${MAX_CHUNKS} chunks`, place);
    const id = reader.ascii(4);
    const size = reader.skip(12).u32() + reader.u32() * 2 ** 32 - CHUNK_HEADER_SIZE;
    // A program that streams its output writes the least or the greatest size for "up to the end".
    const statedSize = size < 0 || size >= 2 ** 62 ? reader.remaining : size;
    chunks.push({ id, statedSize, place, body: reader.slice(Math.min(statedSize, reader.remaining)) });
    reader.skip(Math.min(-reader.position & 7, reader.remaining));
  }
  return chunks;
}
