import { Fault, type SourceFile } from '../../support/diagnostics';
import {
  findApplicationChunk,
  isAiff,
  LOOPS_NAME,
  parseAiff,
  VADPCM_FRAME_SIZES,
  type Aiff,
} from './formats/aiff-chunks';
import type { CompressedLoop, CompressedSample } from './model';

export { writeCompressed } from './formats/aiff-write';
export type { CompressedLoop, CompressedSample } from './model';

/** Reads a VADPCM AIFC, or throws a `Fault`. Its frames are a view of the file's bytes. */
export function readCompressed(file: SourceFile): CompressedSample {
  if (!isAiff(file.bytes)) {
    throw new Fault(
      'sample-not-compressed',
      'this is not an AIFC file',
      { file: file.path },
      {
        hint: 'a bank names what a recording is built into: $(BUILD_DIR)/assets/audio/samples/NAME.aifc',
      },
    );
  }
  return toCompressed(parseAiff(file));
}

export function toCompressed(aiff: Aiff): CompressedSample {
  const { book, sound, place } = aiff;
  const frameSize = VADPCM_FRAME_SIZES.get(aiff.compression);
  if (!frameSize)
    throw new Fault('sample-not-compressed', `the sound is of type "${aiff.compression}", not VADPCM`, place);
  if (aiff.channelCount !== 1)
    throw new Fault(
      'recording-invalid',
      `VADPCM has one channel, but the file states ${aiff.channelCount}`,
      place,
    );
  if (!book) throw new Fault('codebook-invalid', 'the file is VADPCM, but has no codebook', place);
  if (!sound) throw new Fault('recording-empty', 'the file has no "SSND" chunk, so no sound', place);
  const cut = aiff.chunks.find((chunk) => chunk.id === 'SSND' && chunk.body.length < chunk.statedSize);
  if (cut) {
    const message = `the file ends after ${cut.body.length} of the ${cut.statedSize} bytes of its sound`;
    throw new Fault('recording-invalid', message, cut.place);
  }
  let frames = sound;
  if (sound.length % 2 === 1) (frames = new Uint8Array(sound.length + 1)).set(sound);
  return { ...aiff.voicing, frames, frameSize, length: aiff.length, book, loop: readLoop(aiff) };
}

function readLoop(aiff: Aiff): CompressedLoop | undefined {
  const body = findApplicationChunk(aiff.chunks, LOOPS_NAME);
  const count = body?.skip(2).u16();
  if (!body || !count) return undefined;
  if (count > 1)
    throw new Fault('loop-several', `the file has ${count} loops, and the engine plays one`, body.place(0));
  return { start: body.u32(), end: body.u32(), count: body.u32(), state: body.s16Array(16) };
}
