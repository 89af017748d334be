import type { Visitor } from './walk';

/** Reads the tables of an assembled source. One ends where its entries stop being labels, or at the next label. */
export function labelledTables(data: Uint8Array, labels?: ReadonlyMap<string, number>): Visitor['entry'] {
  let labelled: Set<number> | undefined;
  return (table, offset) => {
    labelled ??= new Set(labels?.values());
    const target = (data[offset] << 8) | data[offset + 1];
    const ended = offset + 2 > data.length || (table.count > 0 && labelled.has(offset));
    return ended || target === 0 || !labelled.has(target) ? undefined : target;
  };
}
