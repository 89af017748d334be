import type { Codebook } from './codebook';

/** Bytes in a frame: a header (scale, predictor), then sixteen codes of two or four bits. */
export type FrameSize = 5 | 9;

export const SAMPLES_PER_FRAME = 16;

export interface EncodedLoop {
  start: number;
  /** The first sample after the loop. */
  end: number;
  /** 0xFFFFFFFF is for ever. */
  count: number;
  /** The decoded frame that holds `start`. The console resumes from it at each turn. */
  state: Int16Array;
}

export interface Encoded {
  frames: Uint8Array;
  frameSize: FrameSize;
  book: Codebook;
  loop?: EncodedLoop;
}

/** What an extracted sample must carry beside its PCM, because the original encoder would not make it. */
export interface Overrides {
  /** Frame numbers, ascending. */
  indices: Uint32Array;
  /** The bytes of those frames, joined. */
  frames: Uint8Array;
  /** Stands in for the recording's loop, and is neither checked nor lengthened. */
  loop?: EncodedLoop;
}

/** Bytes short of a frame, such as a container's padding, do not count. */
export function countFrames({ frames, frameSize }: Pick<Encoded, 'frames' | 'frameSize'>): number {
  return Math.floor(frames.length / frameSize);
}

/** Why these overrides cannot belong to a recording of this length, if they cannot. */
export function overridesProblem(
  { indices, frames }: Overrides,
  frameSize: FrameSize,
  sampleCount: number,
): string | undefined {
  if (frames.length !== indices.length * frameSize) {
    return `${indices.length} carried frames of ${frameSize} bytes cannot take ${frames.length} bytes`;
  }
  const stray = indices.find(
    (index, at) => index * SAMPLES_PER_FRAME >= sampleCount || (at > 0 && index <= indices[at - 1]),
  );
  return stray === undefined ? undefined : `carried frame ${stray} is out of order or past the end`;
}
