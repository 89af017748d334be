import { releaseSeconds } from '../fonts/release';
import { NOMINAL_UPDATES_PER_SECOND } from './clock';

export function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

/** The frequency ratio of a bend from -128 to 127, where 127 is `semitones` up and -127 as far down. */
export function bendRatio(amount: number, semitones: number): number {
  return 2 ** ((Math.max(amount, -127) / 127) * (semitones / 12));
}

/** The left speaker's gain for a pan of 0 to 127. The right one's is its mirror image. */
export const PLAIN_PAN = Float64Array.from({ length: 128 }, (_, pan) =>
  Math.cos((pan / 127) * (Math.PI / 2)),
);

/** The gains at which `WIDE_PAN` turns a corner, evenly spaced. */
const WIDE_CORNERS = [Math.SQRT1_2, 1, Math.SQRT1_2, 0, Math.SQRT1_2 / 2];

/** The pan law of channels with `effects` on. Past its zero, the far speaker returns in opposite phase. */
export const WIDE_PAN = Float64Array.from({ length: 128 }, (_, pan) => {
  const along = (pan / 127) * 4;
  const corner = Math.min(3, Math.floor(along));
  return WIDE_CORNERS[corner] + (along - corner) * (WIDE_CORNERS[corner + 1] - WIDE_CORNERS[corner]);
});

/** What a released note's level loses in each update. */
export function releaseSlope(rate: number): number {
  return 1 / (releaseSeconds(rate) * NOMINAL_UPDATES_PER_SECOND);
}
