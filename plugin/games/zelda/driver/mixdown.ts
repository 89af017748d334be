import type { Analysis } from './analyze';
import { SAMPLE_RATE } from './clock';
import type { Renderer } from './renderer';
import { ECHO_SECONDS } from '../../../audio/synth/reverb';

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
const { abs, floor } = Math;

export function spanOf(analysis: Analysis, { from = 0, seconds, loops = DEFAULT_LOOPS, fade }: Length): Span {
  if (seconds !== undefined) return { from, to: from + seconds, fade: fade ?? 0 };
  const { loop, endless } = analysis;
  if (!loop && !endless) return { from, to: analysis.seconds + ECHO_SECONDS, fade: fade ?? 0 };
  const fading = fade ?? DEFAULT_FADE;
  const last = loop ? loop.start + loops * (loop.end - loop.start) : from + ENDLESS_SECONDS;
  return { from, to: last + fading, fade: fading };
}

/** Writes a block as 16-bit samples, and keeps count of its level. */
function store(block: Float32Array, out: Int16Array, result: Mixdown): void {
  let { peak, clipped } = result;
  for (let i = 0; i < block.length; i++) {
    const value = block[i];
    const size = abs(value);
    if (size > peak) peak = size;
    if (size > 1) clipped++;
    const rounded = floor(value * 32768 + 0.5) | 0;
    out[i] = rounded > 32767 ? 32767 : rounded < -32768 ? -32768 : rounded;
  }
  result.peak = peak;
  result.clipped = clipped;
}

/** Along a square, as the game's own fades go. */
function fadeOut(samples: Int16Array): void {
  for (let i = 0; i < samples.length; i++) samples[i] *= (1 - i / samples.length) ** 2;
}

/** A span of a fresh renderer's sound, as 16-bit stereo. */
export function mixDown(renderer: Renderer, { from, to, fade }: Span): Mixdown {
  const length = Math.max(0, Math.round((to - from) * SAMPLE_RATE));
  const result: Mixdown = { channels: [new Int16Array(length), new Int16Array(length)], peak: 0, clipped: 0 };
  const buffers = [new Float32Array(BLOCK), new Float32Array(BLOCK)];
  renderer.seek(from);
  for (let start = 0; start < length; start += BLOCK) {
    const blocks = buffers.map((buffer) => buffer.subarray(0, length - start));
    renderer.read(blocks[0], blocks[1]);
    blocks.forEach((block, side) => store(block, result.channels[side].subarray(start), result));
  }
  const fadeStart = Math.max(0, length - Math.round(fade * SAMPLE_RATE));
  for (const channel of result.channels) fadeOut(channel.subarray(fadeStart));
  return result;
}
