import { type Codebook, WEIGHT_ONE } from './codebook';
import { decode } from './decode';
import { fitWeights } from './fit';
import { type FrameSize, SAMPLES_PER_FRAME } from './frames';
import { Workbench } from './kernels';
import type { Loop } from './loop';
import { encodeOriginal, padToFrames } from './original';

interface Encoding {
  frames: Uint8Array;
  book: Codebook;
}

/** Further passes gain only hundredths of a decibel. */
const REFINING_PASSES = 6;
/** Halving the noise is the common gain. Less hints at a sound that the fit misjudges, such as a clipped one. */
const COMMON_GAIN = 2;

function benchFor(padded: Int16Array, frameSize: FrameSize, book: Codebook): Workbench {
  const bench = new Workbench(padded.length / SAMPLES_PER_FRAME, frameSize, book);
  bench.pcm.set(padded);
  return bench;
}

/** K-means: frames choose their predictors, and each predictor is fitted to its frames. */
function refineCodebook(padded: Int16Array, frameSize: FrameSize, start: Codebook): Codebook {
  const bench = benchFor(padded, frameSize, start);
  const size = start.coefficients.length / start.predictors;
  let predictors: Float64Array[] = Array.from({ length: start.predictors }, (_, index) =>
    Float64Array.from(
      start.coefficients.subarray(index * size, (index + 1) * size),
      (value) => value / WEIGHT_ONE,
    ),
  );
  let book = start;
  for (let pass = 0; pass < REFINING_PASSES; pass++) {
    const covariances = bench.gatherCovariances(book);
    predictors = predictors.map((weights, index) => fitWeights(weights, covariances[index]));
    const coefficients = Int16Array.from(
      predictors.flatMap((weights) => [...weights]),
      (weight) => Math.round(weight * WEIGHT_ONE),
    );
    book = { ...start, coefficients };
  }
  return book;
}

function search(padded: Int16Array, frameSize: FrameSize, book: Codebook): Encoding {
  const bench = benchFor(padded, frameSize, book);
  bench.kernels.searchFrames(bench.pcmAt(0), bench.frameAt(0), bench.frameCount);
  return { frames: bench.frames.slice(), book };
}

function squaredError(pcm: Int16Array, played: Int16Array): number {
  let sum = 0;
  for (let at = 0; at < pcm.length; at++) sum += (pcm[at] - played[at]) * (pcm[at] - played[at]);
  return sum;
}

/** Never noisier, as the console plays it, than `original`: the original encoder's work on the same PCM. */
export function encodeBest(
  pcm: Int16Array,
  frameSize: FrameSize,
  original: Encoding,
  loop?: Loop,
): Encoding & { loopState?: Int16Array } {
  const judge = ({ frames, book }: Encoding) => {
    const played = decode({ frames, frameSize, book });
    const loopFrame = loop && loop.start - (loop.start % SAMPLES_PER_FRAME);
    const loopState =
      loopFrame === undefined ? undefined : played.slice(loopFrame, loopFrame + SAMPLES_PER_FRAME);
    return { frames, book, loopState, noise: squaredError(pcm, played) };
  };

  const padded = padToFrames(pcm, loop);
  const { book } = original;
  const baseline = judge(original);
  const refined = judge(search(padded, frameSize, refineCodebook(padded, frameSize, book)));
  if (refined.noise * COMMON_GAIN <= baseline.noise) return refined;

  // The last resort before the original's own frames is its method, with the last frame padded properly.
  const unrefined = judge(search(padded, frameSize, book));
  const greedy = judge({ book, ...encodeOriginal(padded, frameSize, book) });
  return [refined, unrefined, greedy, baseline].reduce((best, next) =>
    next.noise < best.noise ? next : best,
  );
}
