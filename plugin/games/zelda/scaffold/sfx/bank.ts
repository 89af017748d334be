import type { Word } from '../../../../config/options/declare';
import { decodeText, didYouMean, Fault, hex } from '../../../../support/diagnostics';
import { wholeNumber } from '../../../naming';
import type { Decomp } from '../../../scaffolding/decomp';
import { blankComments, insertLines } from '../../../scaffolding/text';
import {
  EFFECT_BANKS,
  type EffectBank,
  effectIds,
  effectNumber,
  tableOf,
} from '../../sequences/effect-banks';

/** Where both games assert how many effects each bank can have. */
const LIMITS = 'include/sfx.h';
/** A script reaches this many entries of a table, so sequence 0 takes a bank in pages of this size. */
const PAGE = 128;
/** The banks whose sounds have a place in the world, in the order in which they are tried. */
const WORLDLY = ['environment', 'item', 'player'];

export interface OpenBank extends EffectBank {
  /** Its number, and the index that the next effect gets. */
  number: number;
  next: number;
  /** The path of its table. */
  table: string;
}

function capacityOf(decomp: Decomp, { prefix }: EffectBank, count: number): number {
  const header = decomp.reader.read(LIMITS);
  const assertion = new RegExp(`static_assert\\(\\s*${prefix}_END\\b[^<;]*<=\\s*(\\w+)`);
  const stated = header && assertion.exec(blankComments(decodeText(header.bytes)))?.[1];
  return wholeNumber(stated ?? '') ?? Math.max(1, Math.ceil(count / PAGE)) * PAGE;
}

function named(wanted: Word): EffectBank {
  const names = EFFECT_BANKS.map(({ name }) => name);
  const bank = EFFECT_BANKS.find(({ name }, number) => name === wanted || number === wholeNumber(wanted));
  if (bank?.name === 'ocarina') {
    const message = 'the ocarina bank plays the notes that the game sends it, and takes no recording';
    throw new Fault('option-invalid', message, undefined, { hint: 'leave out --bank' });
  }
  if (bank) return bank;
  const hint = didYouMean(String(wanted), names) ?? `the banks are: ${names.join(', ')}`;
  throw new Fault('name-unknown', `there is no bank of sound effects "${wanted}"`, undefined, { hint });
}

export function noEffectTables(lack: string): Fault {
  const hint =
    'a project with sound effects of its own design adds one with "nx g nx-n64-audio:sample NAME --from FILE --font FONT --as effect", and plays it from its own sequence';
  const message = `a sound effect is added to the game's own tables and to its sequence 0, and ${lack}`;
  return new Fault('sfx-unavailable', message, undefined, { hint });
}

/** The bank that `--bank` names, or else the first of the usual ones that has room. */
export function chooseBank(decomp: Decomp, wanted: Word | undefined): OpenBank {
  const full: string[] = [];
  for (const bank of (wanted === undefined ? WORLDLY : [wanted]).map(named)) {
    const table = decomp.project.includeDirs
      .map((dir) => `${dir}/${tableOf(bank)}`)
      .find((at) => decomp.has(at));
    if (!table) throw noEffectTables(`this project has no ${tableOf(bank)}`);
    const { length } = effectIds(bank, decomp);
    if (length < capacityOf(decomp, bank, length))
      return { ...bank, number: EFFECT_BANKS.indexOf(bank), next: length, table };
    full.push(`${bank.name} has ${length}`);
  }
  const message = `sequence 0 can reach no more effects there: ${full.join(', ')}`;
  throw new Fault('slot-unavailable', message, undefined, { hint: 'choose another bank with --bank' });
}

/** Adds a row at the end of the bank's table, where it changes no other effect's id. */
export function addRow(decomp: Decomp, bank: OpenBank, label: string, id: string, priority: number): void {
  decomp.edit(bank.table, (text) => {
    // The rows of the two games differ in how many flags they end with.
    const last =
      blankComments(text)
        .match(/\bDEFINE_SFX\s*\(.*\)/g)
        ?.at(-1) ?? ',,,,,';
    const values = [label, id, hex(priority), ...last.split(',').slice(3).fill('0')];
    const row = `/* ${hex(effectNumber(bank.number, bank.next))} */ DEFINE_SFX(${values.join(', ')})\n`;
    return insertLines(text, text.trimEnd().length, row);
  });
  if (effectIds(bank, decomp)[bank.next] !== id)
    throw new Fault('not-registered', 'a row at the end of the table has no effect', { file: bank.table });
}
