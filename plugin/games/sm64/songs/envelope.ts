import type { Envelope } from '../../../import/song/song';
import { statement } from '../sequences/text';

/** How often the jp and us engine moves envelopes and vibratos on. */
export const UPDATES_PER_SECOND = 14360 / 60;
const MOST = 0x7fff;
const POINT_SIZE = 4;
/** What one step of a release rate takes off the level in each update. */
const RELEASE_STEP = 24;
const FASTEST_RELEASE = 255;

/** The release rate that fades a note in about so many seconds. */
export function releaseFor(seconds: number): number {
  const rate = Math.round(MOST / (RELEASE_STEP * UPDATES_PER_SECOND * seconds));
  return Math.max(1, Math.min(FASTEST_RELEASE, rate));
}

export function envelopeText(
  { points, repeatFrom }: Envelope,
  label: string,
): { lines: string[]; size: number } {
  // Each point is rounded from the note's start, so errors do not add up.
  let [seconds, updates] = [0, 0];
  const lines = points.map((point) => {
    seconds += point.seconds;
    const own = Math.max(1, Math.round(seconds * UPDATES_PER_SECOND) - updates);
    updates += own;
    // The engine squares a point's level.
    const level = Math.round(MOST * Math.sqrt(Math.min(1, Math.max(0, point.level))));
    return statement('envelope_line', Math.min(MOST, own), level);
  });
  // A note that has fallen silent gives up its voice.
  const rest = points.at(-1)?.level ? statement('envelope_hang') : statement('envelope_disable', 0);
  lines.push(repeatFrom === undefined ? rest : statement('envelope_goto', repeatFrom));
  return { lines: ['.balign 2', `${label}:`, ...lines], size: POINT_SIZE * lines.length };
}
