import type { PortWrite } from '../../../../audio/player/player';
import type { Word } from '../../../../config/options/declare';
import { didYouMean, hex } from '../../../../support/diagnostics';
import type { Built } from '../../../driver';
import { optionFault, wholeNumber } from '../../../naming';
import { EFFECT_BANKS, effectIds, effectNumber } from '../../sequences/effect-banks';
import type { Quirks } from '../quirks';

const Port = { start: 0, volume: 2, filter: 3, indexLow: 4, indexHigh: 5 } as const;
const INDEX_MASK = 0x3ff;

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
  if (bank >= EFFECT_BANKS.length)
    throw optionFault(`${hex(id)} is no sound effect: their ids end below ${hex(EFFECT_BANKS.length << 12)}`);
  const { length } = tables[bank];
  if (length > 0 && index >= length) {
    const last = hex(effectNumber(bank, length - 1));
    throw optionFault(`${hex(id)} is no sound effect: the ${EFFECT_BANKS[bank].name} bank ends at ${last}`);
  }
  return { bank, index };
}

/** What the game writes to the ports of its own sequence 0 to start an effect, such as `NA_SE_SY_GET_RUPY`. */
export function soundEffectWrites(word: Word, built: Built, quirks: Quirks): PortWrite[] {
  const { bank, index } = locate(
    word,
    EFFECT_BANKS.map((each) => effectIds(each, built)),
  );
  const values = [
    [Port.start, 1],
    [Port.volume, 127],
    [Port.indexLow, index & 0xff],
    [Port.indexHigh, Math.floor(index / quirks.effectIndexUnit)],
    ...(quirks.effectFilterPort ? [[Port.filter, 0]] : []),
  ];
  return values.map(([port, value]) => ({ channel: EFFECT_BANKS[bank].channel, port, value }));
}
