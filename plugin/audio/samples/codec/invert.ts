import { countFrames, type Encoded, type EncodedLoop, type Overrides, SAMPLES_PER_FRAME } from './frames';
import { Workbench } from './kernels';
import { LOOP_FOR_EVER, loopProblem, MIN_LOOP_SAMPLES } from './loop';

export interface Inverse {
  pcm: Int16Array;
  /** Absent when the PCM, the book and the loop points are enough. */
  overrides?: Overrides;
}

/** Whether the encoder makes this very loop from its two points, given the state that it has there. */
function isReproducible(loop: EncodedLoop, sampleCount: number, state?: Int16Array): boolean {
  return (
    loop.count === LOOP_FOR_EVER &&
    !loopProblem(loop, sampleCount) &&
    loop.end - loop.start >= MIN_LOOP_SAMPLES &&
    state !== undefined &&
    state.every((value, at) => value === loop.state[at])
  );
}

function failedFrames({ flags, frames, frameSize }: Workbench): Overrides {
  const indices: number[] = [];
  for (let at = flags.indexOf(1); at >= 0; at = flags.indexOf(1, at + 1)) indices.push(at);
  const bytes = new Uint8Array(indices.length * frameSize);
  indices.forEach((index, at) => {
    bytes.set(frames.subarray(index * frameSize, (index + 1) * frameSize), at * frameSize);
  });
  return { indices: Uint32Array.from(indices), frames: bytes };
}

/**
 * Finds PCM that `encode` turns back into this very sample, given its book, its loop and the overrides.
 * The search is bounded and deterministic, and takes any bytes.
 */
export function invert(sample: Encoded): Inverse {
  const { loop } = sample;
  const bench = new Workbench(countFrames(sample), sample.frameSize, sample.book);
  const { kernels, frameCount } = bench;
  bench.frames.set(sample.frames.subarray(0, bench.frames.length));
  const search = (from: number, to: number): void =>
    kernels.invertFrames(bench.frameAt(from), bench.pcmAt(from), bench.flags.byteOffset + from, to - from);

  // Taking the loop state changes the encoder's own, so the search takes it at the same frame.
  const looped = loop !== undefined && loop.start < bench.pcm.length;
  const pause = looped ? Math.floor(loop.start / SAMPLES_PER_FRAME) + 1 : 0;
  kernels.startInverting();
  search(0, pause);
  const state = looped ? bench.takeLoopState() : undefined;
  search(pause, frameCount);

  const pcm = bench.pcm.slice();
  const overrides = failedFrames(bench);
  if (loop && !isReproducible(loop, pcm.length, state)) overrides.loop = loop;
  return overrides.indices.length > 0 || overrides.loop ? { pcm, overrides } : { pcm };
}
