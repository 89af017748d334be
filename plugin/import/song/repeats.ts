/** Stretches of equal symbols, each `length` long. */
export interface Repeat {
  starts: number[];
  length: number;
}

/** One stretch that comes `count` times in a row. */
export interface Run {
  start: number;
  length: number;
  count: number;
}

/** These bound the time that a search takes. A longer repeat is found in pieces, and later as a whole. */
const LONGEST_REPEAT = 256;
const LONGEST_PERIOD = 256;

/** The repeats that cannot be made longer at either end without losing an occurrence. */
export function findRepeats(symbols: Int32Array): Repeat[] {
  const repeats: Repeat[] = [];
  const pending: Repeat[] = [{ starts: Array.from(symbols.keys()), length: 0 }];
  for (let group = pending.pop(); group; group = pending.pop()) {
    const { starts } = group;
    const agree = (offset: number) =>
      starts.every((start) => symbols[start + offset] === symbols[starts[0] + offset]);
    // Such a group is the tail of a longer one, and so are all that would grow from it.
    if (group.length > 0 && agree(-1)) continue;
    let { length } = group;
    while (length < LONGEST_REPEAT && agree(length)) length++;
    if (length > 0) repeats.push({ starts, length });
    if (length >= LONGEST_REPEAT) continue;

    const byNext = new Map<number, number[]>();
    for (const start of starts) {
      const fellows = byNext.get(symbols[start + length]);
      if (fellows) fellows.push(start);
      else byNext.set(symbols[start + length], [start]);
    }
    for (const fellows of byNext.values())
      if (fellows.length > 1) pending.push({ starts: fellows, length: length + 1 });
  }
  return repeats;
}

export function findRuns(symbols: Int32Array): Run[] {
  const runs: Run[] = [];
  for (let length = 1; length <= LONGEST_PERIOD; length++) {
    // A run has `length` symbols in a row that come again `length` later, so one in every `length` is tried.
    for (let probe = length - 1; probe + length < symbols.length; probe += length) {
      if (symbols[probe] !== symbols[probe + length]) continue;
      let start = probe;
      while (start > 0 && symbols[start - 1] === symbols[start - 1 + length]) start--;
      while (probe + length < symbols.length && symbols[probe] === symbols[probe + length]) probe++;
      if (probe - start >= length)
        runs.push({ start, length, count: Math.floor((probe - start) / length) + 1 });
    }
  }
  return runs;
}
