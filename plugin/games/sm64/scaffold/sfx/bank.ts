/* The game's banks of sound effects. Each has one channel of the sound player, and is no bank of instruments. */
import type { Word } from '../../../../config/options/declare';
import { decodeText, didYouMean, Fault, hex, Log, sourceFile } from '../../../../support/diagnostics';
import { wholeNumber } from '../../../naming';
import type { Decomp } from '../../../scaffolding/decomp';
import { blankComments, insertLines, lineStart } from '../../../scaffolding/text';
import { assembleSequence } from '../../sequences/assemble';
import { releaseOf, VERSIONS } from '../../versions';
import { setElement } from '../c-array';
import { ENGINE_FILE } from '../song-ids';
import { type EffectTable, findTable } from './player';

export const SOUNDS_FILE = 'include/sounds.h';
const PREFIX = 'SOUND_BANK_';
const RETAIL = 'ACTION MOVING VOICE GENERAL ENV OBJ AIR MENU GENERAL2 OBJ2'.split(' ');
/** Banks whose sounds have a place in the world, and do not cut Mario's short. The first with room is the default. */
const PREFERRED = /^CUSTOM_BACKGROUND|^GENERAL$|^OBJ$|^AIR$/;
/** The sound player reads an effect's number as a signed byte. */
const MOST_EFFECTS = 0x80;
const END_MARK = '.Lend_of_table';
/** Upstream plays no effect from this table's number on. */
const COUNTS = 'sNumSoundsPerBank';

/** A bank with room for another effect. */
export interface OpenBank {
  name: string;
  number: number;
  table: EffectTable;
  /** The new effect's number, which is past the end of the table in every version. */
  next: number;
  /** Whether the table is shorter in some versions. */
  isUneven: boolean;
}

export interface SoundPlayer {
  path: string;
  text: string;
}

export function soundsHeader(decomp: Pick<Decomp, 'reader'>): string | undefined {
  const file = decomp.reader.read(SOUNDS_FILE);
  return file && decodeText(file.bytes);
}

/** By number. Upstream defines them one by one, and HackerSM64 in an enum. */
export function bankNames(decomp: Pick<Decomp, 'reader'>): string[] {
  const code = blankComments(soundsHeader(decomp) ?? '');
  const pattern = new RegExp(
    String.raw`^[ \t]*(?:#define[ \t]+${PREFIX}(\w+)[ \t]+\d|${PREFIX}(\w+)\s*,)`,
    'gm',
  );
  const names = [...code.matchAll(pattern)].map(([, defined, member]) => defined ?? member);
  return names.length > 0 ? names.filter((name) => name !== 'COUNT') : RETAIL;
}

/** How many entries a table has, in each version for which the sound player assembles. */
function countEntries(decomp: Decomp, { path, text }: SoundPlayer, table: EffectTable): number[] {
  const { defines, includeDirs } = decomp.project;
  // The bytes after the mark keep an `.align` below from moving it along.
  const file = sourceFile(path, `${text.slice(0, table.end)}${END_MARK}: .2byte 0\n${text.slice(table.end)}`);
  const common = Object.entries(defines).filter(([name]) => !name.startsWith('VERSION_'));
  const count = (version: string, own: Record<string, string>) => {
    const { labels } =
      assembleSequence(file, { reader: decomp.reader, version, defines: own, includeDirs }, new Log()) ?? {};
    const [start, end] = [labels?.get(table.label), labels?.get(END_MARK)];
    return start === undefined || end === undefined ? [] : [(end - start) / 2];
  };
  const own = count(releaseOf(defines), defines);
  if (own.length === 0) {
    const hint = 'a build tells what is wrong with it';
    throw new Fault('sfx-unavailable', 'the sound player does not assemble', { file: path }, { hint });
  }
  // Only a conditional among its entries can make a table's length differ.
  const entries = text.slice(text.lastIndexOf(`${table.label}:`, table.end), table.end);
  if (own[0] >= MOST_EFFECTS || !/^\s*[#.]\s*if/m.test(entries)) return own;
  const definesOf = (version: string) =>
    Object.fromEntries([...common, [`VERSION_${version.toUpperCase()}`, '1']]);
  return [...own, ...VERSIONS.flatMap((version) => count(version, definesOf(version)))];
}

function open(
  decomp: Decomp,
  player: SoundPlayer,
  name: string,
  number: number,
): OpenBank | 'full' | 'missing' {
  const table = findTable(player.text, number);
  if (!table) return 'missing';
  const counts = countEntries(decomp, player, table);
  const next = Math.max(...counts);
  return next < MOST_EFFECTS ? { name, number, table, next, isUneven: Math.min(...counts) < next } : 'full';
}

/** The bank that `--bank` names, or else the best that has room. */
export function chooseBank(decomp: Decomp, player: SoundPlayer, wanted: Word | undefined): OpenBank {
  const names = bankNames(decomp);
  const place = { file: player.path };
  if (wanted === undefined) {
    const rank = (name: string) => (name.startsWith('CUSTOM') ? 0 : 1) + (PREFERRED.test(name) ? 0 : 2);
    for (const name of names.toSorted((a, b) => rank(a) - rank(b))) {
      const bank = open(decomp, player, name, names.indexOf(name));
      if (typeof bank === 'object') return bank;
    }
    const hint =
      "each channel needs a chan_setdyntable to a list of sound_ref lines, as the game's sound player has";
    throw new Fault('sfx-unavailable', 'the sound player has no table of effects with room', place, { hint });
  }

  const number = wholeNumber(wanted) ?? names.indexOf(String(wanted).toUpperCase().replace(PREFIX, ''));
  const name = names[number];
  if (!name) {
    const choices = names.map((each) => each.toLowerCase());
    const hint = didYouMean(String(wanted), choices) ?? `the banks are ${choices.join(', ')}`;
    throw new Fault('name-unknown', `there is no bank of sound effects "${wanted}"`, undefined, { hint });
  }
  const bank = open(decomp, player, name, number);
  if (typeof bank === 'object') return bank;
  const trouble =
    bank === 'full' ? `has all of its ${MOST_EFFECTS} effects` : 'has no table that can be added to';
  const hint = 'without --bank, one that has room is chosen';
  throw new Fault('sfx-unavailable', `the ${name.toLowerCase()} bank ${trouble}`, place, { hint });
}

/** Defines the effect's id, if there is a header for it, and lets the game play that number. */
export function addEffectId(
  decomp: Decomp,
  bank: OpenBank,
  id: string,
  priority: number,
  flags: string[],
): void {
  const line = `#define ${id} SOUND_ARG_LOAD(${PREFIX}${bank.name}, ${hex(bank.next)}, ${hex(priority)}, ${flags.join(' | ')})\n`;
  if (decomp.has(SOUNDS_FILE)) {
    decomp.edit(SOUNDS_FILE, (text) => {
      const guard = /#\s*endif\s*$/.exec(blankComments(text));
      const head = text.slice(0, guard ? lineStart(text, guard.index) : text.length).trimEnd();
      return insertLines(text, head.length, line);
    });
  }
  if (decomp.has(ENGINE_FILE)) {
    const text = decodeText(decomp.read(ENGINE_FILE).bytes);
    const changed = setElement(text, COUNTS, bank.number, hex(bank.next + 1), PREFIX + bank.name);
    if (changed !== undefined) decomp.edit(ENGINE_FILE, () => changed);
  }
}
