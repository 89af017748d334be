import { ByteReader, type ByteWriter, tagAt } from '../../../support/binary';
import { Fault, type Place, type SourceFile } from '../../../support/diagnostics';
import { MAX_CHUNKS } from '../limits';

export interface Chunk {
  id: string;
  body: ByteReader;
  /** The size in its header, which is more than `body.length` when the file ends early. */
  statedSize: number;
  place: Place;
}

/** The id of our own chunk, which `exact-chunk.ts` describes. */
export const EXACT_ID = 'zzex';

const FILE_HEADER_SIZE = 12;
const CHUNK_HEADER_SIZE = 8;

function startsChunk(bytes: Uint8Array, offset: number): boolean {
  return offset + CHUNK_HEADER_SIZE <= bytes.length && /^[!-~][ -~]{3}$/.test(tagAt(bytes, offset));
}

/**
 * The chunks of a RIFF or IFF file. The size in the file's header is ignored, because recorders that write
 * to a pipe cannot know it and taggers forget it. The list ends at the first thing that is no chunk.
 * `soundSize` may correct the size of the chunk that holds the sound.
 */
export function readChunks(
  file: SourceFile,
  littleEndian: boolean,
  soundId: string,
  soundSize?: (earlier: Chunk[]) => number | undefined,
): Chunk[] {
  const reader = new ByteReader(file, littleEndian).skip(FILE_HEADER_SIZE);
  const chunks: Chunk[] = [];
  while (startsChunk(file.bytes, reader.position)) {
    const place = reader.place();
    if (chunks.length === MAX_CHUNKS)
      throw new Fault('recording-too-large', `the file has more than ${MAX_CHUNKS} chunks`, place);
    const id = reader.ascii(4);
    let statedSize = reader.u32();
    if (id === soundId) statedSize = soundSize?.(chunks) ?? trueSoundSize(reader, statedSize);
    chunks.push({ id, statedSize, place, body: reader.slice(Math.min(statedSize, reader.remaining)) });
    // An odd size calls for a byte of padding, which some programs leave out.
    const unpadded = startsChunk(file.bytes, reader.position) && !holdsChunk(reader, reader.position + 1);
    if (statedSize % 2 === 1 && !unpadded) reader.position++;
  }
  return chunks;
}

/** Whether a chunk starts at `offset` and also ends within the file. */
function holdsChunk(reader: ByteReader, offset: number): boolean {
  if (!startsChunk(reader.file.bytes, offset)) return false;
  const probe = new ByteReader(reader.file, reader.littleEndian).seek(offset + 4);
  return probe.u32() <= probe.remaining;
}

/** A program that streams its output writes 0, or a size near 2 or 4 GiB, for "up to the end". */
function trueSoundSize(reader: ByteReader, stated: number): number {
  const streamed = stated >= 0x7f000000 || (stated === 0 && !holdsChunk(reader, reader.position));
  return streamed ? reader.remaining : stated;
}

/** The first chunk of a kind, checked to hold its fixed fields. */
export function findChunk(chunks: Chunk[], id: string, leastSize: number): Chunk | undefined {
  const chunk = chunks.find((candidate) => candidate.id === id);
  if (chunk && chunk.body.length < leastSize) {
    const message = `the "${id}" chunk has ${chunk.body.length} bytes, and needs at least ${leastSize}`;
    throw new Fault('recording-invalid', message, chunk.place);
  }
  return chunk;
}

/** Writes a chunk, or with the id `RIFF` or `FORM` a whole file. Its size leaves out the padding. */
export function writeChunk(out: ByteWriter, id: string, writeBody: () => void): void {
  const start = out.ascii(id).u32(0).length;
  writeBody();
  out.setU32(start - 4, out.length - start).align(2);
}
