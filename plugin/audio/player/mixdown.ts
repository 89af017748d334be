import { ECHO_SECONDS } from '../synth/reverb';
import type { Analysis } from './analyze';
import type { Renderer } from './renderer';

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
  rate: number;
  /** Before clipping and the fade; 1 is full scale. */
  peak: number;
  /** The number of samples that were too loud. */
  clipped: number;
}

const DEFAULT_LOOPS = 1;
const DEFAULT_FADE = 5;
/** For a sequence that neither ends nor repeats. */
export const ENDLESS_SECONDS = 60;

export function spanOf(
  analysis: Analysis,
  { from = 0, seconds, loops = DEFAULT_LOOPS, fade }: Length,
  echoSeconds = ECHO_SECONDS,
): Span {
  if (seconds !== undefined) return { from, to: from + seconds, fade: fade ?? 0 };
  const { loop, endless } = analysis;
  if (!loop && !endless) return { from, to: analysis.seconds + echoSeconds, fade: fade ?? 0 };
  const fading = fade ?? DEFAULT_FADE;
  const last = loop ? loop.start + loops * (loop.end - loop.start) : from + ENDLESS_SECONDS;
  return { from, to: last + fading, fade: fading };
}

/** Keeps count of the level of some samples. */
function measure(unclipped: Int32Array, from: number, to: number, result: Mixdown): void {
  let peak = 0;
  for (let i = from; i < to; i++) {
    const size = unclipped[i] < 0 ? -unclipped[i] : unclipped[i];
    if (size > peak) peak = size;
    if (size > 32768) result.clipped++;
  }
  result.peak = Math.max(result.peak, peak / 32768);
}

/** Along a square, as the game's own fades go. */
function fadeOut(samples: Int16Array): void {
  for (let i = 0; i < samples.length; i++) samples[i] *= (1 - i / samples.length) ** 2;
}

/** A span of a fresh renderer's sound, as 16-bit stereo. */
export function mixDown(renderer: Renderer, { from, to, fade }: Span): Mixdown {
  const { rate } = renderer.scene;
  const length = Math.max(0, Math.round((to - from) * rate));
  const result: Mixdown = {
    channels: [new Int16Array(length), new Int16Array(length)],
    rate,
    peak: 0,
    clipped: 0,
  };
  renderer.seek(from);
  renderer.take(length, ({ samples, unclipped }, start, count, done) => {
    for (let side = 0; side < 2; side++) {
      result.channels[side].set(samples[side].subarray(start, start + count), done);
      measure(unclipped[side], start, start + count, result);
    }
  });
  const fadeStart = Math.max(0, length - Math.round(fade * rate));
  for (const channel of result.channels) fadeOut(channel.subarray(fadeStart));
  return result;
}
