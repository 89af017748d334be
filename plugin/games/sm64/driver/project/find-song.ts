import type { Word } from '../../../../config/options/declare';
import { hex, normalizePath } from '../../../../support/diagnostics';
import type { Built } from '../../../driver';
import { nothingNamed, optionFault, sequenceByFile, wholeNumber } from '../../../naming';
import { type PlacedSequence, sm64Assets } from '../../pipeline/assets';
import { songIds } from '../../scaffold/song-ids';

/** The bit of a song's number that its script reads as the variation. */
export const VARIATION = 0x80;
const VARIED = /\s*\|\s*(SEQ_VARIATION|0x80)$/;

/** By its key in `sequences.json`, its id, its number or its file. `varied` is whether the variation is asked for. */
export function findSong(word: Word | undefined, built: Built): { song: PlacedSequence; varied: boolean } {
  const { sequences } = sm64Assets(built.assets);
  const names = sequences.map(({ name }) => name);
  if (word === undefined) throw nothingNamed(names);

  const text = normalizePath(String(word).replace(VARIED, ''));
  const varied = VARIED.test(String(word));
  const named = sequences.find(({ name }) => name === text);
  if (named) return { song: named, varied };

  const ids = songIds(built);
  const number = wholeNumber(text) ?? ids.indexOf(text);
  if (number < 0)
    return {
      song: sequenceByFile(
        text,
        sequences,
        names,
        ids.flatMap((id) => id ?? []),
      ),
      varied,
    };
  const song =
    sequences.find(({ index }) => index === number) ??
    sequences.find(({ index }) => index + VARIATION === number);
  if (song) return { song, varied: varied || song.index !== number };
  const last = sequences.at(-1)?.index ?? 0;
  throw optionFault(
    `there is no song ${hex(number)}`,
    `the last is ${hex(last)}, and adding ${hex(VARIATION)} plays a song's variation`,
  );
}
