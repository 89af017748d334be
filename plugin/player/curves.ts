import { UPDATES_PER_FRAME } from './clock';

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

const FASTEST_RELEASES = [0.75, 0.66, 0.5, 0.33, 0.25];

/** How many video frames a release rate takes from full level to silence. */
function releaseFrames(rate: number): number {
  if (rate === 0) return Infinity;
  if (rate < 16) return 60 * (23 - rate);
  if (rate < 128) return 4 * (143 - rate);
  return rate < 251 ? 251 - rate : FASTEST_RELEASES[rate - 251];
}

/** What a released note's level loses in each update. */
export function releaseSlope(rate: number): number {
  return 1 / (releaseFrames(rate) * UPDATES_PER_FRAME);
}
