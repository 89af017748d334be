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

/** The pan law of channels that have stereo effects on. Past its zero, the far speaker returns in opposite phase. */
export const WIDE_PAN = table(
  128,
  (pan) => {
    const along = (pan / 127) * 4;
    const corner = Math.min(3, Math.floor(along));
    return WIDE_CORNERS[corner] + (along - corner) * (WIDE_CORNERS[corner + 1] - WIDE_CORNERS[corner]);
  },
  { 13: -1, 36: -1, 39: 1, 90: -1 },
);

/** What short notes choose from, until a sequence names tables of its own. */
export const SHORT_VELOCITIES = [12, 25, 38, 51, 57, 64, 71, 76, 83, 89, 96, 102, 109, 115, 121, 127];
export const SHORT_GATES = [229, 203, 177, 151, 139, 126, 113, 100, 87, 74, 61, 48, 36, 23, 10, 0];
