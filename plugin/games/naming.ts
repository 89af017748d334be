import type { Word } from '../config/options/declare';
import { didYouMean, Fault } from '../support/diagnostics';

const MOST_LISTED = 12;

/** For an option that names what to play, or how. */
export function optionFault(message: string, hint?: string): Fault {
  return new Fault('render-option', message, undefined, { hint });
}

/** Decimal or hexadecimal digits. */
export function wholeNumber(word: Word): number | undefined {
  return /^(\d+|0x[\da-f]+)$/i.test(String(word)) ? Number(word) : undefined;
}

/** "a, b, c and 20 more". */
export function someOf(names: string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

const listing = (names: string[]) =>
  names.length > 0 ? `the project has ${someOf(names)}` : 'the project has no sequences';

/** For a request that names no sequence. `names` are those that there are. */
export function nothingNamed(names: string[]): Fault {
  return optionFault('say what to play with --sequence, --sfx or --instrument', listing(names));
}

/** A file's name, with and without its extensions. */
function fileNames({ source }: { source: string }): string[] {
  const name = source.slice(source.lastIndexOf('/') + 1);
  return [name, name.replace(/\.seq$/, ''), name.replace(/\..*/, '')];
}

/** The sequence that a path or a file's name means. `names` and `ids` are for the hint if there is none. */
export function sequenceByFile<Found extends { source: string }>(
  text: string,
  sequences: Found[],
  names: string[],
  ids: string[],
): Found {
  const byPath = sequences.filter(
    ({ source }) => `/${source}`.endsWith(`/${text}`) || text.endsWith(`/${source}`),
  );
  const matches = byPath.length > 0 ? byPath : sequences.filter((each) => fileNames(each).includes(text));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw optionFault(`"${text}" could be ${someOf(matches.map(({ source }) => source))}`);
  const candidates = [...names, ...ids, ...sequences.flatMap(fileNames)];
  throw optionFault(`there is no sequence "${text}"`, didYouMean(text, candidates) ?? listing(names));
}

/**
 * By its whole name, or by the two hexadecimal digits that it starts with. Super Mario 64's bank `22` has the
 * index 34, so a name has to be tried before an index.
 */
export function fontByName<Font extends { name: string }>(
  word: Word,
  fonts: readonly Font[],
): Font | undefined {
  const text = String(word);
  return (
    fonts.find(({ name }) => name === text) ??
    fonts.find(({ name }) => /^[\dA-F]{2}_/.test(name) && name.slice(0, 2) === text)
  );
}
