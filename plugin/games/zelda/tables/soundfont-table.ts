import type { Log } from '../../../support/diagnostics';
import type { FontFacts } from '../fonts/facts';
import { slotMacro } from '../fonts/header';
import { joinRows, type Row } from './rows';

const NO_BANK = 255;
/** An `#include` has no escapes, so these would end it or change its meaning. */
const UNINCLUDABLE = /["\\\p{Cc}]|\?\?[=/'()!<>-]/u;

export interface TabledFont {
  facts: FontFacts;
  /** The path of its header, from the decomp's root. */
  header: string;
}

function rowOf({ facts, header }: TabledFont): Row {
  const { name, index, medium, cachePolicy, bank, bankDD, place } = facts;
  const counts = ['NUM_INSTRUMENTS', 'NUM_DRUMS', 'NUM_SFX'].map((count) => slotMacro(index, count));
  const fields = [name, medium, cachePolicy, bank.tableIndex, bankDD?.tableIndex ?? NO_BANK, ...counts];
  return { index, label: name, place, text: `#include "${header}"\nDEFINE_SOUNDFONT(${fields.join(', ')})` };
}

/** The text of `soundfont_table.h`. */
export function soundfontTable(fonts: readonly TabledFont[], log: Log): string | undefined {
  const unusable = fonts.filter(({ header }) => UNINCLUDABLE.test(header));
  for (const { facts, header } of unusable) {
    const message = `C cannot include the font's header by the path ${JSON.stringify(header)}`;
    log.error('header-path', message, { file: facts.place.file }, { hint: 'rename the file' });
  }
  const text = joinRows(fonts.map(rowOf), 'soundfont', log);
  return unusable.length > 0 ? undefined : text;
}
