import { parse } from 'jsonc-parser';
import type { Word } from '../../../config/options/declare';
import { decodeText, didYouMean, Fault, hex } from '../../../support/diagnostics';
import { wholeNumber } from '../../naming';
import type { Decomp } from '../../scaffolding/decomp';
import { checkIdentifier, constantCase } from '../../scaffolding/names';
import { noSuchSong } from '../../scaffolding/song-source';
import { indexOfName } from '../tables/sequence-list';
import { songIds } from './song-ids';

/** The next bit of a song's number is its variation. */
const LAST_SONG = 0x7f;

/** An entry of `sequences.json`, whichever versions have it. */
export interface Entry {
  name: string;
  index: number;
  banks: string[];
  /** Whether it is an object with `ifdef` and `banks`. */
  isConditional: boolean;
}

/** Where a generator's song goes: under a new number, or in place of another song. */
export interface Slot {
  /** Its key in `sequences.json`, and its file's name without the extension. */
  name: string;
  index: number;
  replaced?: Entry;
}

export function listSongs(decomp: Decomp): Entry[] {
  const path = decomp.project.sequenceTable;
  const list: unknown = parse(decodeText(decomp.read(path).bytes));
  if (typeof list !== 'object' || list === null || Array.isArray(list))
    throw new Fault('not-registered', 'this is not a JSON object of sequences', { file: path });
  return Object.entries(list).flatMap(([name, value]) => {
    const index = indexOfName(name);
    const isConditional = value?.banks !== undefined;
    const banks = [(isConditional ? value.banks : value) ?? []].flat().map(String);
    return index === undefined ? [] : { name, index, banks, isConditional };
  });
}

/** `MySong` gives `custom_my_song`, since both decomps have git ignore the sound files that lack that word. */
export function customName(name: string): string {
  const words = constantCase(name).toLowerCase();
  return words.includes('custom') ? words : `custom_${words}`;
}

const withoutNumber = (name: string) => name.replace(/^[^_]*_/, '');

function findEntry(decomp: Decomp, wanted: Word, entries: Entry[]): Entry {
  const text = String(wanted);
  const ids = songIds(decomp);
  const namesOf = ({ name, index }: Entry) => [name, withoutNumber(name), ids[index] ?? name];
  const found =
    entries.find((entry) => namesOf(entry).includes(text)) ??
    entries.find(({ index }) => index === wholeNumber(wanted)) ??
    entries.find(({ name }) => withoutNumber(name) === customName(text));
  if (found) return found;
  const near = wholeNumber(wanted) === undefined ? didYouMean(text, entries.flatMap(namesOf)) : undefined;
  throw noSuchSong(wanted, near ?? 'give its name in sequences.json, its id, or its number, such as 0x1A');
}

/** Works out the slot that the options ask for. Nothing is written yet. */
export function findSlot(decomp: Decomp, name: string, replace?: Word): Slot {
  checkIdentifier(name);
  const entries = listSongs(decomp);
  const place = { file: decomp.project.sequenceTable };
  const replaced = replace === undefined ? undefined : findEntry(decomp, replace, entries);
  if (replaced?.index === 0) {
    const hint = '"nx g nx-n64-audio:sfx" adds a sound effect';
    throw new Fault('option-invalid', `${replaced.name} is no song: it plays all sound effects`, place, {
      hint,
    });
  }
  const namesake = entries.find(
    (entry) => entry !== replaced && withoutNumber(entry.name) === customName(name),
  );
  if (namesake) {
    const hint = `--replace ${namesake.name} puts the new song in its place`;
    throw new Fault('name-taken', `there is a song ${namesake.name} already`, place, { hint });
  }
  // Number 0 is the sound player's, even where there is none yet.
  const index = replaced?.index ?? Math.max(0, ...entries.map((entry) => entry.index)) + 1;
  if (!replaced && index > LAST_SONG) {
    const hint = '--replace puts the song in the place of another';
    throw new Fault('table-overflow', `the game's songs have numbers up to ${hex(LAST_SONG)}`, place, {
      hint,
    });
  }
  return {
    name: `${index.toString(16).toUpperCase().padStart(2, '0')}_${customName(name)}`,
    index,
    replaced,
  };
}
