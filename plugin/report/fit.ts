/** A sequence or font, as something that the engine loads whole into a cache. */
export interface Tenant<Cache extends string = string> {
  kind: 'sequences' | 'fonts';
  name: string;
  cache: Cache;
  size: number;
}

/** `tight` is too big for the usual scenes, and `over` for all. */
export type Verdict = 'fits' | 'tight' | 'over';

export interface Fit {
  verdict: Verdict;
  /** The bytes that it may take in the usual scenes. */
  room: number;
  /** The numbers of the specs that have too little room. */
  misses: number[];
}

/** The value that most specs have; of several, the smallest. */
export function usualOf(values: readonly number[]): number {
  const count = (value: number) => values.filter((other) => other === value).length;
  return [...new Set(values)].sort((a, b) => count(b) - count(a) || a - b)[0];
}

export const totalSize = (items: readonly { size: number }[]) =>
  items.reduce((sum, { size }) => sum + size, 0);

/** The one verdict that the build, the generators and the page all give. `rooms` has a size for each spec. */
export function fitIn(size: number, rooms: readonly number[]): Fit {
  const room = usualOf(rooms);
  const misses = rooms.flatMap((each, spec) => (size > each ? [spec] : []));
  return { room, misses, verdict: misses.length === rooms.length ? 'over' : size > room ? 'tight' : 'fits' };
}

/** Ascending numbers as in `0–3, 7`. */
export function ranges(numbers: readonly number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts.map((start, i) => (start === ends[i] ? start : `${start}–${ends[i]}`)).join(', ');
}
