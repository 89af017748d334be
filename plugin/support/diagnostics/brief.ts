import { distinct, formatDiagnostic, type FormatOptions, formatDiagnostics, plural } from './format';
import type { Diagnostic } from './log';

/** Up to this many new warnings with one code are each shown in full. */
const LARGEST_UNGROUPED = 3;
/** A larger group shows its first in full, then this many as a line each. */
const MOST_LISTED = 4;

/** A warning is the same one for as long as its file and words are, wherever an edit moves its line. */
const identityOf = ({ code, place, message }: Diagnostic) => `${code} ${place?.file} ${message}`;

function headline({ severity, code, message, place }: Diagnostic, options: FormatOptions): string {
  return formatDiagnostic(
    { severity, code, message, place: place && { ...place, lineText: undefined } },
    options,
  );
}

function byCode(items: readonly Diagnostic[]): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const item of items) {
    if (groups.has(item.code)) groups.get(item.code)?.push(item);
    else groups.set(item.code, [item]);
  }
  return [...groups.values()];
}

/** Tells the old warnings from the new. One more with the same words in the same file is new too. */
function splitOff(items: readonly Diagnostic[], earlier: readonly Diagnostic[]) {
  const counts = new Map<string, number>();
  for (const key of distinct(earlier).map(identityOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const [old, fresh]: Diagnostic[][] = [[], []];
  for (const item of items) {
    const left = counts.get(identityOf(item)) ?? 0;
    counts.set(identityOf(item), left - 1);
    (left > 0 ? old : fresh).push(item);
  }
  return { old, fresh };
}

/**
 * A build's messages, short enough to read after each save. Errors are all shown in full. Many warnings with
 * one code are grouped, and those that `earlier` has too take one line for each code.
 */
export function formatBriefly(
  items: readonly Diagnostic[],
  earlier: readonly Diagnostic[],
  options: FormatOptions = {},
): string {
  const sorted = distinct(items);
  const isError = ({ severity }: Diagnostic) => severity === 'error';
  const { old, fresh } = splitOff(
    sorted.filter((item) => !isError(item)),
    earlier,
  );

  const blocks = byCode(old).map(
    ([first, ...rest]) =>
      `${headline(first, options)} (as before${rest.length > 0 ? `, with ${rest.length} more like it` : ''})`,
  );
  let shortened = old.length;
  for (const group of byCode(fresh)) {
    if (group.length <= LARGEST_UNGROUPED) {
      blocks.push(formatDiagnostics(group, options));
      continue;
    }
    const [first, ...rest] = group;
    blocks.push(
      formatDiagnostic(first, options),
      ...rest.slice(0, MOST_LISTED).map((item) => `  ${headline(item, options)}`),
    );
    if (rest.length > MOST_LISTED) blocks.push(`  ... and ${rest.length - MOST_LISTED} more like it`);
    shortened += rest.length;
  }
  if (shortened > 0)
    blocks.push(`"n64-audio build --explain" prints ${plural(shortened, 'shortened message')} in full`);
  if (sorted.some(isError)) blocks.push(formatDiagnostics(sorted.filter(isError), options));
  return blocks.join('\n');
}
