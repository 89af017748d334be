import type { Analysis } from './analyze';
import { SAMPLE_RATE } from './clock';
import { clamp } from './curves';
import { ECHO_SECONDS, type Renderer } from './renderer';

/** What a user asks for, in seconds but for `loops`. */
export interface Length {
  from?: number;
  seconds?: number;
  loops?: number;
  fade?: number;
}

/** A stretch of a sequence, in seconds. It is empty when `from` lies past the end. */
export interface Span {
  from: number;
  to: number;
  /** How much of its end fades out. */
  fade: number;
}

export interface Mixdown {
  channels: [Int16Array, Int16Array];
  /** Before clipping; 1 is full scale. */
  peak: number;
  /** The number of samples that were too loud. */
  clipped: number;
}

const DEFAULT_LOOPS = 1;
const DEFAULT_FADE = 5;
/** For a sequence that neither ends nor repeats. */
export const ENDLESS_SECONDS = 60;
const BLOCK = 4096;
const { abs, floor, min } = Math;

export function spanOf(analysis: Analysis, { from = 0, seconds, loops = DEFAULT_LOOPS, fade }: Length): Span {
  if (seconds !== undefined) return { from, to: from + seconds, fade: fade ?? 0 };
  const { loop, endless } = analysis;
  if (!loop && !endless) return { from, to: analysis.seconds + ECHO_SECONDS, fade: fade ?? 0 };
  const fading = fade ?? DEFAULT_FADE;
  const last = loop ? loop.start + loops * (loop.end - loop.start) : from + ENDLESS_SECONDS;
  return { from, to: last + fading, fade: fading };
}

/** A span of a fresh renderer's sound, as 16-bit stereo. */
export function mixDown(renderer: Renderer, { from, to, fade }: Span): Mixdown {
  const length = Math.max(0, Math.round((to - from) * SAMPLE_RATE));
  const fadeLength = Math.max(1, Math.min(length, fade * SAMPLE_RATE));
  const result: Mixdown = { channels: [new Int16Array(length), new Int16Array(length)], peak: 0, clipped: 0 };
  const blocks = [new Float32Array(BLOCK), new Float32Array(BLOCK)];

  const store = (block: Float32Array, out: Int16Array, start: number) => {
    let { peak, clipped } = result;
    for (let i = 0; i < block.length; i++) {
      const size = abs(block[i]);
      if (size > peak) peak = size;
      if (size > 1) clipped++;
      // Squared, as the game's own fades are.
      const remaining = min(1, (length - start - i) / fadeLength);
      out[start + i] = floor(clamp(block[i] * 32768, -32768, 32767) * remaining * remaining + 0.5);
    }
    Object.assign(result, { peak, clipped });
  };

  renderer.seek(from);
  for (let start = 0; start < length; start += BLOCK) {
    const [left, right] = blocks.map((block) => block.subarray(0, Math.min(BLOCK, length - start)));
    renderer.read(left, right);
    store(left, result.channels[0], start);
    store(right, result.channels[1], start);
  }
  return result;
}
