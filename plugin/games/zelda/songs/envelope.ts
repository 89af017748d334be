import { enginePoints, MOST_IN_POINT } from '../../../import/song/envelope-points';
import type { Envelope } from '../../../import/song/song';
import { releaseSeconds } from '../fonts/release';
import { statement } from '../sequences/text';

/** How often the engine moves envelopes and vibratos on. */
export const UPDATES_PER_SECOND = 179.5;
/** A point's delay counts quarters of a frame, and a frame has three updates. */
const DELAYS_PER_UPDATE = 4 / 3;
const POINT_SIZE = 4;
const FASTEST_RELEASE = 255;

/** The release rate that fades a note in about so many seconds. */
export function releaseFor(seconds: number): number {
  let rate = FASTEST_RELEASE;
  const error = (each: number) => Math.abs(releaseSeconds(each) - seconds);
  while (rate > 1 && error(rate - 1) <= error(rate)) rate--;
  return rate;
}

export function envelopeText(envelope: Envelope, label: string): { lines: string[]; size: number } {
  const { points, repeatFrom } = envelope;
  const lines = enginePoints(envelope, UPDATES_PER_SECOND).map(({ updates, level }) =>
    statement('point', Math.min(MOST_IN_POINT, Math.ceil(updates * DELAYS_PER_UPDATE)), level),
  );
  // A note that has fallen silent gives up its voice.
  const rest = statement(points.at(-1)?.level ? 'hang' : 'disable');
  lines.push(repeatFrom === undefined ? rest : statement('goto', repeatFrom));
  return { lines: [`.envelope ${label}`, ...lines], size: POINT_SIZE * lines.length };
}
