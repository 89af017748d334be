import { preprocess } from '../../../../audio/asm/preprocessor/preprocess';
import type { PortWrite } from '../../../../audio/player/player';
import type { Word } from '../../../../config/options/declare';
import { didYouMean, hex, Log, sourceFile } from '../../../../support/diagnostics';
import type { Built } from '../../../driver';
import { optionFault, wholeNumber } from '../../../naming';
import type { Quirks } from '../quirks';

/** The banks of sound effects in both games, each with the first of its channels in sequence 0. */
const BANKS = [
  ['player', 0],
  ['item', 3],
  ['environment', 5],
  ['enemy', 8],
  ['system', 11],
  ['ocarina', 13],
  ['voice', 14],
] as const;
const Port = { start: 0, volume: 2, filter: 3, indexLow: 4, indexHigh: 5 } as const;
const INDEX_MASK = 0x3ff;
/** Set in the ids of the games' headers. Without it an id means the same sound. */
const ID_FLAG = 0x800;

/** The names of a bank's effects in order, or none if the project has no table for it. */
function namesOf(bank: string, { project, reader }: Built): string[] {
  const file = sourceFile('sound effects', `#include "versions.h"\n#include "${bank}bank_table.h"\n`);
  const defines = { ...project.defines, 'DEFINE_SFX(channel,id,...)': 'sfx id' };
  const options = { ...project, reader, defines, skipMissingIncludes: true };
  const lines = preprocess(file, options, new Log())?.lines ?? [];
  return lines.flatMap(({ text }) => /^\s*sfx (\w+)/.exec(text)?.[1] ?? []);
}

function locate(word: Word, tables: string[][]): { bank: number; index: number } {
  const id = wholeNumber(word);
  if (id === undefined) {
    const bank = tables.findIndex((names) => names.includes(String(word)));
    if (bank >= 0) return { bank, index: tables[bank].indexOf(String(word)) };
    const hint =
      tables.flat().length > 0
        ? didYouMean(String(word), tables.flat())
        : 'the project has no sound effect tables; --io writes to any port';
    throw optionFault(`there is no sound effect "${word}"`, hint);
  }
  const [bank, index] = [Math.floor(id / 0x1000), id & INDEX_MASK];
  if (bank >= BANKS.length)
    throw optionFault(`${hex(id)} is no sound effect: their ids end below ${hex(BANKS.length << 12)}`);
  const { length } = tables[bank];
  if (length > 0 && index >= length) {
    const last = hex((bank << 12) | ID_FLAG | (length - 1));
    throw optionFault(`${hex(id)} is no sound effect: the ${BANKS[bank][0]} bank ends at ${last}`);
  }
  return { bank, index };
}

/** What the game writes to the ports of its own sequence 0 to start an effect, such as `NA_SE_SY_GET_RUPY`. */
export function soundEffectWrites(word: Word, built: Built, quirks: Quirks): PortWrite[] {
  const { bank, index } = locate(
    word,
    BANKS.map(([name]) => namesOf(name, built)),
  );
  const values = [
    [Port.start, 1],
    [Port.volume, 127],
    [Port.indexLow, index & 0xff],
    [Port.indexHigh, Math.floor(index / quirks.effectIndexUnit)],
    ...(quirks.effectFilterPort ? [[Port.filter, 0]] : []),
  ];
  return values.map(([port, value]) => ({ channel: BANKS[bank][1], port, value }));
}
