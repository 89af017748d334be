import type { Word } from '../../config/options/declare';
import { didYouMean, normalizePath } from '../../support/diagnostics';
import type { Asset, Assets } from '../../build/assets';
import type { SequenceFacts } from '../../games/zelda/sequences/assemble';
import type { ProjectAudio } from './load';
import { optionFault, wholeNumber } from './options';

type Found = Asset<SequenceFacts>;

const MOST_LISTED = 12;

/** "a, b, c and 20 more". */
export function someOf(names: string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** A file's name, with and without its extensions. */
function fileNames({ source }: Found): string[] {
  const name = source.slice(source.lastIndexOf('/') + 1);
  return [name, name.replace(/\.seq$/, ''), name.replace(/\..*/, '')];
}

/** By the name of its `.startseq`, its id or number in the table, or its file. */
export function findSequence(
  word: Word | undefined,
  { sequences, entries }: Assets,
  audio: ProjectAudio,
): Found {
  const names = sequences.map(({ facts }) => facts.name);
  const listing = names.length > 0 ? `the project has ${someOf(names)}` : 'the project has no sequences';
  if (word === undefined)
    throw optionFault('say what to play with --sequence, --sfx or --instrument', listing);

  const text = normalizePath(String(word));
  const number = wholeNumber(word) ?? entries.findIndex(({ id }) => id === text);
  const named =
    sequences.find(({ facts }) => facts.name === text) ?? (number >= 0 && audio.assetOfEntry(number));
  if (named) return named;
  if (number >= 0)
    throw optionFault(`there is no sequence ${number}: the table has 0 to ${entries.length - 1}`);

  const byPath = sequences.filter(
    ({ source }) => `/${source}`.endsWith(`/${text}`) || text.endsWith(`/${source}`),
  );
  const matches = byPath.length > 0 ? byPath : sequences.filter((asset) => fileNames(asset).includes(text));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw optionFault(`"${word}" could be ${someOf(matches.map(({ source }) => source))}`);
  const candidates = [...names, ...entries.map(({ id }) => id), ...sequences.flatMap(fileNames)];
  throw optionFault(`there is no sequence "${word}"`, didYouMean(text, candidates) ?? listing);
}
