/** A change from one value to another, which takes `over` ticks. */
export interface Slope {
  tick: number;
  over: number;
  from: number;
  value: number;
}

/** A value over time, which jumps or moves in straight lines. A new change ends one that is under way. */
export class Ramp {
  readonly points: { at: number; value: number }[];

  constructor(value: number, at = 0) {
    this.points = [{ at, value }];
  }

  valueAt(tick: number): number {
    const { points } = this;
    let index = points.length - 1;
    while (index > 0 && points[index].at > tick) index--;
    const [before, after] = [points[index], points[index + 1]];
    if (!after || tick <= before.at) return before.value;
    return before.value + ((after.value - before.value) * (tick - before.at)) / (after.at - before.at);
  }

  set(tick: number, value: number, over = 0): void {
    const { points } = this;
    const from = this.valueAt(tick);
    const last = () => points[points.length - 1];
    if (last().at <= tick && from === value) return;
    while (points.length > 1 && last().at > tick) points.pop();
    if (last().at < tick) points.push({ at: tick, value: from });
    // Of several jumps at one tick, only the last is heard.
    if (over === 0 && (points.at(-2)?.at ?? tick) === tick) points.pop();
    points.push({ at: tick + over, value });
  }

  /** The first value, and each change that starts before `end`. A slope is cut into `piecesOf` equal parts. */
  slopes(end: number, piecesOf: (slope: Slope) => number = () => 1): Slope[] {
    return this.points.flatMap(({ at, value }, index) => {
      const before = this.points[index - 1];
      if (!before) return [{ tick: at, over: 0, from: value, value }];
      if (before.value === value) return [];
      const whole = { tick: before.at, over: at - before.at, from: before.value, value };
      const count = Math.max(1, Math.min(whole.over, Math.ceil(piecesOf(whole))));
      const ticks = (piece: number) => Math.round((whole.over * piece) / count);
      const valueAfter = (done: number) => whole.from + ((value - whole.from) * done) / whole.over;
      const pieces = Array.from({ length: count }, (_, piece) => {
        const [start, stop] = [ticks(piece), ticks(piece + 1)];
        return {
          tick: whole.tick + start,
          over: stop - start,
          from: valueAfter(start),
          value: valueAfter(stop),
        };
      });
      return (count === 1 ? [whole] : pieces).filter(({ tick }) => tick < end);
    });
  }
}
