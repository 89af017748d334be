import type { Log, Place } from '../../../support/diagnostics';
import { firstAt } from '../../../support/xml/source';

export interface Row {
  index: number;
  /** For messages. */
  label: string;
  place: Place;
  /** Its lines in the header. */
  text: string;
}

/** The engine indexes these tables directly, so each index up to the highest needs exactly one row. */
export function joinRows(
  rows: readonly Row[],
  noun: 'soundfont' | 'samplebank',
  log: Log,
): string | undefined {
  const errorsBefore = log.errorCount;
  const sorted = rows.toSorted((a, b) => a.index - b.index);
  const taken = new Set(rows.map(({ index }) => index));
  let free = 0;
  while (taken.has(free)) free++;

  let previous: Row | undefined;
  for (const row of sorted) {
    const expected = previous ? previous.index + 1 : 0;
    if (previous && row.index === previous.index) {
      log.error('index-clash', `${noun} index ${row.index} already belongs to ${previous.label}`, row.place, {
        ...firstAt(previous.place),
        hint: `the first free index is ${free}; to replace an extracted file, give yours the same file name`,
      });
      continue;
    }
    if (row.index > expected) {
      const gap = row.index === expected + 1 ? expected : `${expected} to ${row.index - 1}`;
      log.error('index-gap', `${row.label} has index ${row.index}, but no ${noun} has ${gap}`, row.place, {
        hint: `indices run from 0 without a gap; the first free one is ${free}`,
      });
    }
    previous = row;
  }
  return log.errorCount > errorsBefore ? undefined : sorted.map(({ text }) => `${text}\n`).join('');
}
