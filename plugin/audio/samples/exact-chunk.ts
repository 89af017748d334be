/*
 * The `zzex` chunk holds what no 16-bit samples would make the encoder write. It is little-endian in any file.
 *
 *   u16       version, 1
 *   u8        frame size
 *   u8        1 if a loop follows
 *   16 bytes  the start of a SHA-256 of the samples, codebook and loop points that it belongs to
 *   u32       the count of whole frames
 *   u8, ...   the count of bytes after the last whole frame, and those bytes
 *   u32, ...  the count of frames to replace, their u32 numbers in ascending order, then their bytes
 *   44 bytes  the loop, if any: u32 start, end and count, and 16 s16 of state
 */
import { createHash } from 'node:crypto';
import { ByteReader, ByteWriter } from '../../support/binary';
import { Fault, type Log, type Place } from '../../support/diagnostics';
import { overridesProblem, SAMPLES_PER_FRAME, type FrameSize, type Overrides } from './codec/frames';
import { writeBook } from './formats/book';
import { EXACT_ID } from './formats/chunks';
import type { Sound } from './model';

const VERSION = 1;
const DIGEST_SIZE = 16;

export interface Exact {
  frameSize: FrameSize;
  frameCount: number;
  tail: Uint8Array;
  overrides: Overrides;
}

/** Covers all that decides the frames, and no more: the rate and the root note may be edited freely. */
function digest({ channels, book, loop }: Sound): Uint8Array {
  const facts = new ByteWriter(true, channels[0].length * 2 + 1024);
  facts.u32(loop?.start ?? 0).u32(loop?.end ?? 0);
  if (book) writeBook(facts, book);
  return createHash('sha256').update(facts.s16Array(channels[0]).finish()).digest().subarray(0, DIGEST_SIZE);
}

export function writeExactChunk(sound: Sound, { frameSize, frameCount, tail, overrides }: Exact): Uint8Array {
  const { indices, frames, loop } = overrides;
  const out = new ByteWriter(true).u16(VERSION).u8(frameSize);
  out.u8(loop ? 1 : 0).bytes(digest(sound));
  out.u32(frameCount).u8(tail.length).bytes(tail).u32(indices.length);
  for (const index of indices) out.u32(index);
  out.bytes(frames);
  if (loop) out.u32(loop.start).u32(loop.end).u32(loop.count).s16Array(loop.state);
  return out.finish();
}

/** Undefined, with a note, once the sound has been edited or is wanted in the other frame size. */
export function readExactChunk(
  chunk: Uint8Array,
  sound: Sound,
  frameSize: FrameSize,
  place: Place,
  log: Log,
): Exact | undefined {
  const refuse = (cause: string) => new Fault('recording-invalid', `the "${EXACT_ID}" chunk ${cause}`, place);
  const reader = new ByteReader({ path: place.file, bytes: chunk }, true);
  const take = (size: number) => {
    if (size > reader.remaining) throw refuse('is cut short');
    return reader.slice(size);
  };
  const version = take(2).u16();
  if (version !== VERSION) throw refuse(`has version ${version}, and this release reads version ${VERSION}`);
  const [statedSize, hasLoop] = take(2).bytes(2);
  if (statedSize !== frameSize || Buffer.compare(take(DIGEST_SIZE).file.bytes, digest(sound)) !== 0) {
    log.note(
      'sample-edited',
      'the sample has changed since it was extracted, so all of it is encoded anew',
      place,
    );
    return undefined;
  }
  const frameCount = take(4).u32();
  const tail = take(take(1).u8()).file.bytes;
  const count = take(4).u32();
  const numbers = take(count * 4);
  const indices = new Uint32Array(count).map(() => numbers.u32());
  const frames = take(count * frameSize).file.bytes;
  const { length } = sound.channels[0];
  if (frameCount * SAMPLES_PER_FRAME > length || overridesProblem({ indices, frames }, frameSize, length))
    throw refuse('names frames that the sound lacks');
  const fields = hasLoop ? take(44) : undefined;
  const loop = fields && {
    start: fields.u32(),
    end: fields.u32(),
    count: fields.u32(),
    state: fields.s16Array(16),
  };
  return { frameSize, frameCount, tail, overrides: { indices, frames, loop } };
}
