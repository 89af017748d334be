import type { Codebook } from './codebook';
import { type FrameSize, type Overrides, SAMPLES_PER_FRAME } from './frames';
import { Workbench } from './kernels';
import type { Loop } from './loop';

/**
 * The original means to pad a last, partial frame with silence, but clears the start of its buffer
 * instead of the end, where the frame before still lies. Matching builds depend on that.
 */
function padLikeOriginal(padded: Int16Array, sampleCount: number): void {
  const missing = padded.length - sampleCount;
  const last = padded.length - SAMPLES_PER_FRAME;
  if (last > 0) padded.copyWithin(sampleCount, sampleCount - SAMPLES_PER_FRAME, last);
  else padded.fill(0, sampleCount);
  padded.fill(0, last, last + missing);
}

/** Pads with silence, or with the loop's start when the console turns back within the last frame. */
export function padToFrames(pcm: Int16Array, loop?: Loop): Int16Array {
  const padded = new Int16Array(Math.ceil(pcm.length / SAMPLES_PER_FRAME) * SAMPLES_PER_FRAME);
  padded.set(pcm);
  if (loop && loop.end > padded.length - SAMPLES_PER_FRAME) {
    padded.copyWithin(pcm.length, loop.start + pcm.length - loop.end);
  }
  return padded;
}

/** `loopState` is there when `loopStart` lies within the frames. */
export function encodeOriginal(
  pcm: Int16Array,
  frameSize: FrameSize,
  book: Codebook,
  loopStart?: number,
  overrides?: Overrides,
): { frames: Uint8Array; loopState?: Int16Array } {
  const bench = new Workbench(Math.ceil(pcm.length / SAMPLES_PER_FRAME), frameSize, book);
  const { kernels, frameCount } = bench;
  bench.pcm.set(pcm);
  padLikeOriginal(bench.pcm, pcm.length);

  const afterLoopStart = loopStart === undefined ? Infinity : Math.floor(loopStart / SAMPLES_PER_FRAME) + 1;
  let loopState: Int16Array | undefined;
  let used = 0;
  for (let at = 0; at < frameCount;) {
    const override = overrides?.indices[used] ?? Infinity;
    if (overrides && override === at) {
      bench.frames.set(overrides.frames.subarray(used * frameSize, ++used * frameSize), at * frameSize);
      // Stored files rely on this: the encoder goes on from what the console makes of a carried frame.
      kernels.decodeFrames(bench.frameAt(at), bench.pcmAt(at), 1, true);
      at++;
    } else {
      const stop = Math.min(frameCount, override, loopState ? Infinity : afterLoopStart);
      kernels.encodeFrames(bench.pcmAt(at), bench.frameAt(at), stop - at);
      at = stop;
    }
    if (at === afterLoopStart) loopState = bench.takeLoopState();
  }
  return { frames: bench.frames.slice(), loopState };
}
