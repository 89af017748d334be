import { plural } from '../../support/diagnostics';

/** Such as `3 samples, 1 soundfont`. */
export function listCounts(counts: Record<string, number>): string {
  return Object.entries(counts)
    .flatMap(([kind, count]) => (count > 0 ? plural(count, kind) : []))
    .join(', ');
}
