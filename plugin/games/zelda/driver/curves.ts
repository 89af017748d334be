import { releaseSeconds } from '../fonts/release';

const { fround } = Math;

export function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

/** The games' tables are 32-bit floats written with six decimals. `nudges` moves those that were rounded the other way. */
function table(
  length: number,
  at: (index: number) => number,
  nudges: Record<number, number> = {},
): Float32Array {
  return Float32Array.from({ length }, (_, i) => (Math.round(at(i) * 1e6) + (nudges[i] ?? 0)) / 1e6);
}

const bends = (step: number) => table(256, (i) => step ** Math.max(i - 128, -127));
const BENDS = { 12: bends(2 ** (1 / 127)), 2: bends(1.0009100555) };

/** The frequency ratio of a bend from -128 to 127, where 127 is `semitones` up and -127 as far down. */
export function bendRatio(amount: number, semitones: keyof typeof BENDS): number {
  return BENDS[semitones][(amount + 128) & 0xff];
}

/** The left speaker's gain for a pan of 0 to 127. The right one's is its mirror image. */
export const PLAIN_PAN = table(128, (pan) => Math.cos((pan / 127) * (Math.PI / 2)), { 88: -1, 104: -1 });

/** The gains at which `WIDE_PAN` turns a corner, evenly spaced. */
const WIDE_CORNERS = [0.707, 1, 0.707, 0, 0.3535];

/** The pan law of channels with `effects` on. Past its zero, the far speaker returns in opposite phase. */
export const WIDE_PAN = table(
  128,
  (pan) => {
    const along = (pan / 127) * 4;
    const corner = Math.min(3, Math.floor(along));
    return WIDE_CORNERS[corner] + (along - corner) * (WIDE_CORNERS[corner + 1] - WIDE_CORNERS[corner]);
  },
  { 13: -1, 36: -1, 39: 1, 90: -1 },
);

/** What a released note's level loses in each update. */
export function releaseSlope(rate: number, updatesPerFrame: number): number {
  return fround(fround(1 / updatesPerFrame) / fround(60 * releaseSeconds(rate)));
}
