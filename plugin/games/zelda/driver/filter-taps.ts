import { TAPS } from '../../../audio/synth/kernels';

const CENTRE = 3;

/** Each row holds a filter's centre tap and then those one to four samples from it, in 32768ths. */
const expand = (rows: number[][]) =>
  rows.flatMap((row) => Array.from({ length: TAPS }, (_, i) => row[Math.abs(i - CENTRE)]));

// The games' own numbers. They are windowed sincs, but no formula was found that gives them exactly.
// prettier-ignore
const LOW_PASS = expand([
  [32767, 0, 0, 0, 0], [4469, 4398, 4188, 3854, 3416],
  [5126, 4915, 4314, 3415, 2351], [6252, 5762, 4433, 2636, 849],
  [7609, 6646, 4196, 1334, -802], [8944, 7292, 3421, -265, -1863],
  [9546, 7146, 2065, -1558, -1682], [11028, 7441, 726, -2353, -697],
  [11962, 7121, -693, -2252, 668], [12298, 6299, -1819, -1373, 1484],
  [13680, 5843, -2740, -213, 1494], [14286, 4883, -3081, 980, 590],
  [14981, 3866, -2973, 1769, -568], [16397, 2911, -2554, 2023, -1391],
  [19800, 2016, -1918, 1766, -1564], [26829, 863, -853, 841, -820],
]);
// prettier-ignore
const HIGH_PASS = expand([
  [30736, -289, -291, -289, -290], [29506, -467, -467, -464, -463],
  [28101, -672, -670, -662, -656], [26830, -861, -855, -839, -822],
  [25685, -1038, -1024, -996, -963], [24272, -1266, -1236, -1184, -1118],
  [22900, -1506, -1450, -1357, -1238], [21498, -1784, -1680, -1514, -1307],
  [20390, -2048, -1877, -1613, -1298], [18869, -2559, -2185, -1657, -1093],
  [18030, -3078, -2395, -1524, -739], [17642, -3621, -2504, -1253, -367],
  [17517, -4732, -2367, -525, 0], [17503, -5706, -1762, -34, -258],
  [17240, -6985, -3, -772, -3],
]);

// These two have 105 rows in the game, which counts its way into them in taps where it means rows. So it
// reaches only the first 14, and mostly reads the end of one filter and the start of the next.
// prettier-ignore
const BAND_STOP = expand([
  [28210, -1205, -716, -43, 629], [25489, -1819, -919, 249, 1301],
  [20722, -2650, -802, 1267, 2603], [17617, -3196, -210, 2497, 3339],
  [14754, -3385, 690, 3413, 3035], [12704, -3416, 1734, 3859, 2042],
  [11516, -3414, 2907, 3858, 890], [10859, -3345, 4194, 3374, 80],
  [10483, -3130, 5521, 2446, 86], [10225, -2665, 6760, 1275, 1140],
  [10022, -1836, 7778, 252, 3010], [9805, -461, 8427, -98, 4988],
  [8201, 1528, 7392, 719, 5286], [5985, 3651, 5359, 2499, 3761],
]);
// prettier-ignore
const BAND_PASS = expand([
  [7544, 6599, 4058, 687, -2532], [7745, 6337, 2777, -1303, -4185],
  [7886, 5931, 1376, -2873, -4520], [8723, 5913, 0, -4108, -3999],
  [8775, 5242, -1334, -4233, -2371], [9389, 4808, -2547, -3882, -900],
  [10438, 4423, -3668, -3072, 0], [11819, 3950, -4609, -1914, 0],
  [13449, 3301, -5227, -678, -903], [14858, 2363, -5250, 246, -2189],
  [16454, 1262, -4812, 509, -3143], [20367, 0, -4404, 0, -3591],
  [19954, -1393, -2707, -1151, -2310], [19800, -2014, -1920, -1765, -1566],
]);

const tapsAt = (table: number[], start: number) => table.slice(start, start + TAPS);

/** The number of a pair of different cutoffs, in the order 1 and 2, 1 and 3, and so on up to 14 and 15. */
const pairNumber = (lesser: number, greater: number) =>
  ((lesser - 1) * (30 - lesser)) / 2 + greater - lesser - 1;

/** The setting 0 lets everything through. */
export const lowPassTaps = (setting: number) => tapsAt(LOW_PASS, TAPS * setting);

/** The coefficients that a `filter` instruction writes, if any. A cutoff of 0 is off. */
export function filterTaps(low: number, high: number, bandFilters: boolean): number[] | undefined {
  if (high === 0) return lowPassTaps(low);
  const highPass = tapsAt(HIGH_PASS, TAPS * (high - 1));
  if (low === 0) return highPass;
  if (!bandFilters) return lowPassTaps(low).map((tap, i) => Math.trunc((tap + highPass[i]) / 2));
  if (low === high) return undefined;
  return low < high ? tapsAt(BAND_STOP, pairNumber(low, high)) : tapsAt(BAND_PASS, pairNumber(high, low));
}
