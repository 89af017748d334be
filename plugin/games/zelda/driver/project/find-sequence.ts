import type { Word } from '../../../../config/options/declare';
import { didYouMean, normalizePath } from '../../../../support/diagnostics';
import { optionFault, someOf, wholeNumber } from '../../../naming';
import type { Asset, ZeldaAssets } from '../../pipeline/assets';
import type { SequenceFacts } from '../../sequences/assemble';
import type { ProjectAudio } from './load';

type Found = Asset<SequenceFacts>;

/** A file's name, with and without its extensions. */
function fileNames({ source }: Found): string[] {
  const name = source.slice(source.lastIndexOf('/') + 1);
  return [name, name.replace(/\.\w+$/, ''), name.replace(/\..*/, '')];
}

/** By the name of its `.startseq`, its id or number in the table, or its file. */
export function findSequence(
  word: Word | undefined,
  { sequences, entries }: ZeldaAssets,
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
