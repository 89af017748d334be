import type { Envelope } from './song';

/** The greatest time and level that a point holds. */
export const MOST_IN_POINT = 0x7fff;

/** An envelope's points as the engines count them: a time in whole updates, and a level that they square. */
export function enginePoints(
  { points }: Envelope,
  updatesPerSecond: number,
): { updates: number; level: number }[] {
  // Each point is rounded from the note's start, so errors do not add up.
  let [seconds, elapsed] = [0, 0];
  return points.map((point) => {
    seconds += point.seconds;
    const updates = Math.max(1, Math.round(seconds * updatesPerSecond) - elapsed);
    elapsed += updates;
    return { updates, level: Math.round(MOST_IN_POINT * Math.sqrt(Math.min(1, Math.max(0, point.level)))) };
  });
}
