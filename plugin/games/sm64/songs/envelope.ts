import { enginePoints, MOST_IN_POINT } from '../../../import/song/envelope-points';
import type { Envelope } from '../../../import/song/song';
import { statement } from '../sequences/text';

/** How often the jp and us engine moves envelopes and vibratos on. */
export const UPDATES_PER_SECOND = 14360 / 60;
const POINT_SIZE = 4;
/** What one step of a release rate takes off the level in each update. */
const RELEASE_STEP = 24;
const FASTEST_RELEASE = 255;

/** The release rate that fades a note in about so many seconds. */
export function releaseFor(seconds: number): number {
  const rate = Math.round(MOST_IN_POINT / (RELEASE_STEP * UPDATES_PER_SECOND * seconds));
  return Math.max(1, Math.min(FASTEST_RELEASE, rate));
}

export function envelopeText(envelope: Envelope, label: string): { lines: string[]; size: number } {
  const { points, repeatFrom } = envelope;
  const lines = enginePoints(envelope, UPDATES_PER_SECOND).map(({ updates, level }) =>
    statement('envelope_line', Math.min(MOST_IN_POINT, updates), level),
  );
  // A note that has fallen silent gives up its voice.
  const rest = points.at(-1)?.level ? statement('envelope_hang') : statement('envelope_disable', 0);
  lines.push(repeatFrom === undefined ? rest : statement('envelope_goto', repeatFrom));
  return { lines: ['.balign 2', `${label}:`, ...lines], size: POINT_SIZE * lines.length };
}
