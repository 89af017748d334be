/* The seam of a loop is the step from its last sample back to its first. */
import type { Log, Place } from '../../support/diagnostics';
import { lazyChannel } from './channels';
import type { Loop as Points } from './codec/loop';
import { FULL_SCALE } from './formats/pcm';
import type { Channel, StatedLoop } from './model';

/** Quieter jumps than this, about -40 dBFS, pass unheard. */
const FAINTEST_CLICK = 330;
/** How much rougher than the roughest point near it a seam must be. */
const CLICK_FACTOR = 3;
/** Holds a period of the lowest notes, so that the edge of a square or saw wave is no click. */
const NEIGHBOURHOOD = 2048;
/** The samples compared on each side of a seam, and the fewest in all that tell anything. */
const COMPARED = 256;
const FEWEST_COMPARED = 16;
/** How many times better the unexpected reading of a loop's end must fit, by power, to be believed. */
const CLEARLY_BETTER = 3;
/** The longest fade into sound that is made up because the file has none before the loop. */
const LONGEST_MIRRORED = 128;
/** A crossfade that is long enough for most clicks, and too short to be heard as one. */
const SUGGESTED_FADE = 512;

/** Reads the samples near both ends of a loop. Those outside the sound are NaN. */
function around(channel: Channel, { start, end }: Points): (index: number) => number {
  const [head, tail] = [start, end].map((middle) => {
    const from = Math.max(0, middle - NEIGHBOURHOOD - 2);
    return { from, samples: channel.subarray(from, middle + NEIGHBOURHOOD + 2) };
  });
  return (index) => head.samples[index - head.from] ?? tail.samples[index - tail.from] ?? NaN;
}

type Reader = ReturnType<typeof around>;

const bend = (at: Reader, a: number, b: number, c: number) => Math.abs(at(a) - 2 * at(b) + at(c));

const roughness = (at: Reader, { start, end }: Points) =>
  Math.max(bend(at, end - 2, end - 1, start), bend(at, end - 1, start, start + 1));

function clicks(channel: Channel, { start, end }: Points): boolean {
  if (end - start < 4) return false;
  const at = around(channel, { start, end });
  const seam = roughness(at, { start, end });
  if (seam < FAINTEST_CLICK) return false;
  for (const middle of [start, end]) {
    const last = Math.min(middle + NEIGHBOURHOOD, end + 1, channel.length - 1);
    for (let i = Math.max(middle - NEIGHBOURHOOD, start, 1); i < last; i++) {
      if (bend(at, i - 1, i, i + 1) * CLICK_FACTOR >= seam) return false;
    }
  }
  return true;
}

/** Warns, and gives true, when the seam is far rougher than the sound around both ends of the loop. */
export function checkSeam(
  channel: Channel,
  loop: Points,
  place: Place,
  log: Log,
  offerFade = (samples: number) => `add "crossfade: ${samples}" to a rule for this file in audio.yml`,
): boolean {
  if (!clicks(channel, loop)) return false;
  const { start, end } = loop;
  const at = around(channel, loop);
  const jump = Math.round(Math.abs(at(start) - at(end - 1)));
  const smooth = [end + 1, end - 1].find(
    (near) => near <= channel.length && !clicks(channel, { start, end: near }),
  );
  const fade = Math.min(SUGGESTED_FADE, (end - start) >> 1);
  const message = `the loop from sample ${start} to ${end} clicks: the sound jumps by ${jump} at its seam`;
  log.warn('loop-clicks', message, place, {
    hint: smooth
      ? `it is smooth when it ends at ${smooth}, which a "loop" rule in audio.yml can set`
      : `move the loop points to like places in the wave, or ${offerFade(fade)}`,
  });
  return true;
}

/**
 * The end of a loop, as its file most likely means it. The number in a WAV is the last sample played if its
 * writer followed the standard, and the one after it if not. The sound tells which: it repeats after the
 * right number of samples.
 */
export function meantEnd(channel: Channel, { start, end, endIs }: StatedLoop): number {
  if (!endIs || end <= start || end >= channel.length) return end;
  const at = around(channel, { start, end });
  let [shorter, longer, count] = [0, 0, 0];
  for (let i = -COMPARED; i < COMPARED; i++) {
    const [first, second] = [end, end + 1].map((to) => (at(start + i) - at(to + i)) ** 2);
    if (Number.isNaN(first + second)) continue;
    [shorter, longer, count] = [shorter + first, longer + second, count + 1];
  }
  // A file that holds nothing but its loop leaves only the seam to go by.
  if (count < FEWEST_COMPARED)
    [shorter, longer] = [end, end + 1].map((to) => roughness(at, { start, end: to }) ** 2);
  const isLast = endIs === 'last' ? !(shorter * CLEARLY_BETTER < longer) : longer * CLEARLY_BETTER < shorter;
  return isLast ? end + 1 : end;
}

/** The `size` samples that lead into the loop. Before the file's start, they are its start turned round. */
function leadIn(channel: Channel, start: number, size: number): Float32Array {
  const real = channel.subarray(Math.max(0, start - size), start);
  const opening = channel.subarray(0, size + 1);
  const missing = size - real.length;
  return new Float32Array(size).map((_, i) =>
    i < missing ? 2 * opening[0] - (opening[missing - i] ?? 0) : real[i - missing],
  );
}

/** Fades the end of a loop into what comes before its start. The loop keeps its length, and so its pitch. */
export function crossfaded(channel: Channel, { start, end }: Points, wanted: number): Channel {
  const size = Math.min(wanted, end - start, Math.max(start, LONGEST_MIRRORED));
  const [leaving, entering] = [channel.subarray(end - size, end), leadIn(channel, start, size)];
  const dot = (a: ArrayLike<number>, b: ArrayLike<number>) =>
    entering.reduce((sum, _, i) => sum + a[i] * b[i], 0);
  const likeness = dot(leaving, entering) / Math.sqrt(dot(leaving, leaving) * dot(entering, entering));
  const fade = entering.map((sample, i) => {
    const rise = Math.sin((Math.PI * (i + 1)) / (2 * size)) ** 2;
    // Unlike sounds add up to less than like ones do, which would be heard as a dip.
    const level = Math.sqrt(1 - 2 * rise * (1 - rise) * (1 - Math.max(0, likeness || 0)));
    const loudest = Math.max(FULL_SCALE - 1, Math.abs(leaving[i]));
    return Math.max(-loudest, Math.min(loudest, (leaving[i] * (1 - rise) + sample * rise) / level));
  });
  const first = end - size;
  return lazyChannel(channel.length, (from, to) => {
    if (to <= first || from >= end) return channel.subarray(from, to);
    const samples = Float32Array.from(channel.subarray(from, to));
    samples.set(fade.subarray(Math.max(0, from - first), to - first), Math.max(0, first - from));
    return samples;
  });
}
