import { posix } from 'node:path';
import type { Word } from '../../../../config/options/declare';
import { didYouMean, Fault } from '../../../../support/diagnostics';
import { wholeNumber } from '../../../naming';
import type { Decomp } from '../../../scaffolding/decomp';
import { checkNewName } from '../../../scaffolding/names';
import { noSuchSong } from '../../../scaffolding/song-source';
import { cacheOf } from '../../budgets/fit';
import type { SequenceEntry } from '../../sequences/table';
import { listFonts } from '../fonts';
import { readTable } from '../sequence-table';
import { listSequences, type SequenceSource } from '../sequence-sources';
import { requireExtracted } from '../sources';

export interface SlotOptions {
  name: string;
  replace?: Word;
  fanfare?: boolean;
  cachePolicy?: string;
}

/** Where a generator's song goes: into a new row of the table, or in place of another song. */
export interface Slot {
  /** The name after `.startseq`. */
  symbol: string;
  /** Its file below `sequences/`, without the extension. */
  stem: string;
  cachePolicy: string;
  flags: string;
  /** The row that it takes over. */
  row?: SequenceEntry & { index: number };
  /** The sequence whose file and symbol it takes. A pointer's row has none of its own. */
  replaced?: SequenceSource;
  /** The fonts of the song that played in that row. */
  fonts: string[];
}

const FANFARE = 'SEQ_FLAG_FANFARE';

/** The games have a flag or two for special fanfares, whose names start the same. */
export const isFanfare = ({ flags }: Pick<Slot, 'flags'>) => flags.includes(FANFARE);

/** The cache for a font that a song brings. In the temporary one, a fanfare's could push out the scene's. */
export const fontCacheFor = (slot: Slot) =>
  isFanfare(slot) && cacheOf(slot.cachePolicy) === 'persistent' ? 'CACHE_LOAD_PERSISTENT' : undefined;

function rowSettings({ fanfare, cachePolicy }: SlotOptions, row?: SequenceEntry) {
  const { flags = '0', cachePolicy: before = 'CACHE_LOAD_TEMPORARY' } = row ?? {};
  if (fanfare === undefined || (!fanfare && !isFanfare({ flags })))
    return { flags, cachePolicy: cachePolicy ?? before };
  const others = flags.split(/\s*\|\s*/).filter((flag) => flag !== '0' && !flag.startsWith(FANFARE));
  const wanted = fanfare ? [FANFARE, ...others] : others;
  return {
    flags: fanfare && isFanfare({ flags }) ? flags : wanted.join(' | ') || '0',
    // A fanfare plays while the scene's song stays loaded in the temporary cache.
    cachePolicy: cachePolicy ?? (fanfare ? 'CACHE_LOAD_PERSISTENT' : 'CACHE_LOAD_TEMPORARY'),
  };
}

function findRow(wanted: Word, rows: SequenceEntry[], sequences: SequenceSource[]): number {
  const text = String(wanted);
  const byFile = sequences.find(({ relative, stem }) =>
    [relative, stem, posix.basename(stem)].includes(text),
  );
  const index = [
    rows.findIndex(({ id }) => id === text),
    rows.findIndex(({ name, pointer }) => !pointer && name === text),
    wholeNumber(wanted) ?? rows.findIndex(({ name }) => name === byFile?.name),
  ].find((found) => found >= 0);
  if (index !== undefined && index < rows.length) return index;
  const near = didYouMean(text, [...new Set(rows.flatMap(({ id, name }) => [id, name]))]);
  const choices = `give its id, its name, or its number from 0 to ${rows.length - 1}`;
  throw noSuchSong(wanted, (index === undefined ? near : undefined) ?? choices);
}

/** The row that a pointer leads to in the end. */
function ownerOf(row: SequenceEntry, rows: SequenceEntry[]): SequenceEntry {
  let owner = row;
  for (let hops = 0; owner.pointer && hops < rows.length; hops++)
    owner = rows.find(({ id }) => id === owner.name) ?? owner;
  return owner;
}

function fontsOf(decomp: Decomp, sequence: SequenceSource | undefined): string[] {
  if (sequence?.font !== undefined) return [sequence.font];
  const fonts = listFonts(decomp);
  const named = (header: string) => fonts.find((font) => font.header === header)?.font.name ?? [];
  return sequence?.headers.flatMap(named) ?? [];
}

/** Works out the slot that the options ask for. Nothing is written yet. */
export function findSlot(decomp: Decomp, options: SlotOptions): Slot {
  const { name, replace } = options;
  const fresh = { symbol: name, stem: name };
  if (replace === undefined) {
    checkNewName(decomp, name);
    return { ...fresh, ...rowSettings(options), fonts: [] };
  }

  requireExtracted(decomp);
  const rows = readTable(decomp);
  if (!rows?.length) throw noSuchSong(replace, `${decomp.project.sequenceTable} lists none`);
  const sequences = listSequences(decomp);
  const index = findRow(replace, rows, sequences);
  const row = { ...rows[index], index };
  if (index === 0 && cacheOf(row.cachePolicy) === 'permanent') {
    const hint = '"nx g nx-n64-audio:sfx" adds a sound effect';
    throw new Fault('option-invalid', `${row.id} is no song: it plays all sound effects`, row.place, {
      hint,
    });
  }
  const owner = ownerOf(row, rows);
  const before = sequences.find((sequence) => sequence.name === owner.name);
  const common = { ...rowSettings(options, row), row, fonts: fontsOf(decomp, before) };
  if (row.pointer) {
    checkNewName(decomp, name);
    return { ...fresh, ...common };
  }
  if (before) return { symbol: row.name, stem: before.stem, replaced: before, ...common };
  const hint = 'extract the audio first, if that has not been done';
  throw new Fault('file-missing', `no file in sequences/ defines ${row.name}`, row.place, { hint });
}
