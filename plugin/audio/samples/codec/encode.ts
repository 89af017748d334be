import type { Codebook } from './codebook';
import { designCodebook } from './design';
import { type Encoded, type FrameSize, type Overrides, overridesProblem, SAMPLES_PER_FRAME } from './frames';
import { lengthenLoop, type Loop, LOOP_FOR_EVER, loopProblem } from './loop';
import { encodeOriginal, padToFrames } from './original';

/** Where the encoder of the console's SDK, which Super Mario 64 builds with, differs from Zelda's. */
export interface Manner {
  /** How many a designed codebook has. Default: 4. */
  predictors?: 2 | 4;
  /** Whether a last, partial frame is filled with silence. */
  padsWithSilence?: boolean;
}

export interface EncodeOptions extends Manner {
  frameSize: FrameSize;
  encoder?: 'original' | 'best';
  /** One is designed when there is none. `best` always makes its own. */
  book?: Codebook;
  loop?: Loop;
  /** From `invert`, for this very PCM and book. `best` has no use for them. */
  overrides?: Overrides;
}

export interface EncodeResult extends Encoded {
  /** More than the recording's when a short loop was lengthened. */
  sampleCount: number;
}

function refuse(problem: string | undefined): void {
  if (problem) throw new RangeError(problem);
}

/** Throws a RangeError for what `codebookProblem`, `loopProblem` or `overridesProblem` object to. */
export function encode(recording: Int16Array, options: EncodeOptions): EncodeResult {
  const { frameSize, encoder } = options;
  const { book: given, overrides }: Partial<EncodeOptions> = encoder === 'best' ? {} : options;
  if (overrides) refuse(overridesProblem(overrides, frameSize, recording.length));
  const book = given ?? designCodebook(recording, options.predictors);

  if (overrides?.loop) {
    const { frames } = encodeOriginal(recording, frameSize, book, overrides.loop.start, overrides);
    return { frames, frameSize, book, loop: overrides.loop, sampleCount: recording.length };
  }

  if (options.loop) refuse(loopProblem(options.loop, recording.length));
  const { pcm, loop } = options.loop ? lengthenLoop(recording, options.loop) : { pcm: recording };
  const input = options.padsWithSilence && pcm.length % SAMPLES_PER_FRAME > 0 ? padToFrames(pcm) : pcm;
  const original = { book, ...encodeOriginal(input, frameSize, book, loop?.start, overrides) };
  const made =
    encoder === 'best'
      ? (require('./best') as typeof import('./best')).encodeBest(pcm, frameSize, original, loop)
      : original;
  return {
    frames: made.frames,
    frameSize,
    book: made.book,
    loop: loop && made.loopState && { ...loop, count: LOOP_FOR_EVER, state: made.loopState },
    sampleCount: pcm.length,
  };
}
