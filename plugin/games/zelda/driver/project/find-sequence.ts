import type { Word } from '../../../../config/options/declare';
import { normalizePath } from '../../../../support/diagnostics';
import { nothingNamed, optionFault, sequenceByFile, wholeNumber } from '../../../naming';
import type { Asset, ZeldaAssets } from '../../pipeline/assets';
import type { SequenceFacts } from '../../sequences/assemble';
import type { ProjectAudio } from './load';

type Found = Asset<SequenceFacts>;

/** By the name of its `.startseq`, its id or number in the table, or its file. */
export function findSequence(
  word: Word | undefined,
  { sequences, entries }: ZeldaAssets,
  audio: ProjectAudio,
): Found {
  const names = sequences.map(({ facts }) => facts.name);
  if (word === undefined) throw nothingNamed(names);

  const text = normalizePath(String(word));
  const number = wholeNumber(word) ?? entries.findIndex(({ id }) => id === text);
  const named =
    sequences.find(({ facts }) => facts.name === text) ?? (number >= 0 && audio.assetOfEntry(number));
  if (named) return named;
  if (number >= 0)
    throw optionFault(`there is no sequence ${number}: the table has 0 to ${entries.length - 1}`);

  return sequenceByFile(
    text,
    sequences,
    names,
    entries.map(({ id }) => id),
  );
}
