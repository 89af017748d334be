import { decodeText, Fault, hex } from '../../../support/diagnostics';
import { symbolOfStem } from '../../pipeline/songs';
import type { Decomp } from '../../scaffolding/decomp';
import { constantCase } from '../../scaffolding/names';
import type { Composed } from '../../scaffolding/sequence';
import { sequencesDir, setAside, storeSong } from '../../scaffolding/song-source';
import type { SequenceEntry } from '../sequences/table';
import { overlooksSongs } from './init/makefile';
import { findSlot, isFanfare, type Slot } from './sequence/slot';
import { appendRow, readTable, rewriteRow } from './sequence-table';
import { checkFree, checkRoom, createSource } from './sources';
import { addToSpec } from './spec';

/** Where both games define the ids that are not in the table, such as `NA_BGM_NO_MUSIC`. */
const OTHER_IDS = 'include/sequence.h';

function register(
  decomp: Decomp,
  name: string,
  id: string,
  { cachePolicy, flags }: Slot,
): number | undefined {
  const { sequenceTable } = decomp.project;
  const rows = readTable(decomp);
  if (!rows) return undefined;
  const message = `the id ${id}, which "${name}" would get, is taken`;
  const clash = rows.find((row) => row.id === id);
  if (clash) throw new Fault('name-taken', message, clash.place);
  const others = decomp.reader.read(OTHER_IDS);
  if (others && decodeText(others.bytes).split(/\W+/).includes(id)) {
    throw new Fault('name-taken', message, { file: OTHER_IDS });
  }

  decomp.edit(sequenceTable, (text) => appendRow(text, [name, id, 'MEDIUM_CART', cachePolicy, flags]));
  if (readTable(decomp)?.[rows.length]?.id !== id) {
    throw new Fault('not-registered', 'a row at the end of the table has no effect', { file: sequenceTable });
  }
  checkRoom(decomp, 'sequences', rows.length);
  return rows.length;
}

/** Gives the row that a song takes over the slot's symbol, cache policy and flags. */
function updateRow(decomp: Decomp, row: NonNullable<Slot['row']>, slot: Slot): void {
  const { symbol, cachePolicy, flags } = slot;
  const isRight = (found?: SequenceEntry) =>
    found?.name === symbol && found.cachePolicy === cachePolicy && found.flags === flags;
  if (isRight(row)) return;
  const values = [symbol, row.id, row.medium, cachePolicy, flags];
  decomp.edit(row.place.file, (text) => rewriteRow(text, row.place.line ?? 1, values));
  if (isRight(readTable(decomp)?.[row.index])) return;
  const hint = `make it DEFINE_SEQUENCE(${values.join(', ')}) yourself`;
  throw new Fault('not-registered', 'this row is not written in a way that can be changed', row.place, {
    hint,
  });
}

function checkMakefile(decomp: Decomp): void {
  const makefile = decomp.reader.read('Makefile');
  if (!makefile || !overlooksSongs(decodeText(makefile.bytes))) return;
  const message = 'make knows only of .seq files, so the game would keep the old notes of a song file';
  const hint = '"nx g nx-n64-audio:init" brings the Makefile up to date';
  decomp.log.warn('not-hooked', message, { file: makefile.path }, { hint });
}

function writeFile(decomp: Decomp, { stem, symbol, replaced }: Slot, { text, source }: Composed): string {
  if (replaced) setAside(decomp, stem, /^\.seq$/i, source);
  if (!source && replaced) {
    const path = `${sequencesDir(decomp)}/${stem}.seq`;
    decomp.create(path, text);
    return path;
  }
  if (!source) return createSource(decomp, 'sequences', `${stem}.seq`, text).path;
  if (!replaced) checkFree(decomp, 'sequences', `${stem}.seq`);
  const isFound = replaced?.extracted ?? false;
  return storeSong(decomp, stem, source, isFound || symbolOfStem(stem) === symbol ? undefined : symbol);
}

/** Writes a song into its slot, with its lines in the sequence table and the linker spec where the repo has them. */
export function fillSlot(decomp: Decomp, slot: Slot, song: Composed): string {
  const { symbol, row, replaced } = slot;
  const id = row?.id ?? `NA_BGM_${constantCase(symbol)}`;
  if (row) updateRow(decomp, row, slot);
  const index = row?.index ?? register(decomp, symbol, id, slot);
  const path = writeFile(decomp, slot, song);
  if (song.source) checkMakefile(decomp);
  if (!replaced) addToSpec(decomp, 'sequences', symbol);
  if (song.loops && isFanfare(slot)) {
    const message = `${id} is a fanfare, and this song repeats, so the scene's music would never come back`;
    decomp.log.warn('song-endless', message, { file: path }, { hint: '--no-loop makes it play once' });
  }

  const number = index !== undefined && `number ${index} (${hex(index)})`;
  if (row) decomp.say(`${path} now plays as ${id}, ${number}. Its symbol is ${symbol}.`);
  else if (number) decomp.say(`Sequence ${symbol} is ${number}, and ${id} in C.`);
  else
    decomp.say(`Sequence ${symbol} has no number yet, because there is no ${decomp.project.sequenceTable}.`);
  for (const other of row ? (readTable(decomp) ?? []) : [])
    if (other.pointer && other.name === id) decomp.say(`${other.id} points to it, and so changes too.`);
  return path;
}

/** Adds a sequence under a name of its own. */
export function createSequence(decomp: Decomp, name: string, text: string): string {
  return fillSlot(decomp, findSlot(decomp, { name }), { text });
}
