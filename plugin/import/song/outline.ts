import type { EnvelopeShape } from '../font';
import type { Curve, Envelope } from './song';

/** Chips and trackers cut a note off at once. This is the engines' fastest release, which does not click. */
const CUT_SECONDS = 0.004;
export const GATE: EnvelopeShape = { points: [{ seconds: 0, level: 1 }], ends: false, release: CUT_SECONDS };

/** Fewer points of a curve, whose straight lines stay within `tolerance` of all the others. */
function outline(points: Curve, tolerance: number): Curve {
  const kept = points.slice(0, 1);
  // The slopes from the last point that was kept which pass near enough to each point since.
  let [least, most] = [-Infinity, Infinity];
  for (let index = 1; index < points.length; index++) {
    const { at, value } = points[index];
    const slopeTo = (height: number, from = kept[kept.length - 1]) => (height - from.value) / (at - from.at);
    if (slopeTo(value) < least || slopeTo(value) > most) {
      kept.push(points[index - 1]);
      [least, most] = [-Infinity, Infinity];
    }
    least = Math.max(least, slopeTo(value - tolerance));
    most = Math.min(most, slopeTo(value + tolerance));
  }
  return points.length > 1 ? [...kept, points[points.length - 1]] : kept;
}

/** In the square root of the amplitude, which is what the engines' envelopes draw straight lines in. */
const ENVELOPE_TOLERANCE = 0.015;

/** An envelope that follows amplitudes from 0 to 1. Here `at` is in seconds, and rises from each point to the next. */
export function envelopeThrough(amplitudes: Curve): Envelope {
  const roots = amplitudes.map(({ at, value }) => ({ at, value: Math.sqrt(value) }));
  const points = outline(roots, ENVELOPE_TOLERANCE).map(({ at, value }, index, all) => ({
    seconds: at - (all[index - 1]?.at ?? 0),
    level: value ** 2,
  }));
  while (points.length > 1 && points.at(-1)?.level === points.at(-2)?.level) points.pop();
  return { points, release: CUT_SECONDS };
}
