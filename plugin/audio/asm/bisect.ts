/** Of `count` ascending positions, the index of the last that is at or before `target`; -1 if none is. */
export function lastAtOrBefore(target: number, count: number, positionOf: (index: number) => number): number {
  let low = -1;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (positionOf(middle) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}
