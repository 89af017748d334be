import type { ZeldaName } from '../../name';
import { plural, type Log, type Place } from '../../../../support/diagnostics';
import type { FontFacts, FontSlot } from '../../fonts/facts';
import {
  kitOf,
  kitSlot,
  newContext,
  type Context,
  type LayerStart,
} from '../../../../audio/asm/flow/context';
import { labelledTables } from '../../../../audio/asm/flow/labelled-tables';
import { isTouched, Walk, type Visitor } from '../../../../audio/asm/flow/walk';
import type { Kit } from '../../../../audio/asm/instructions/dialect';
import { DIALECTS, EFFECTS, includedFont } from '../../dialect/instructions/dialects';
import { LegatoCheck } from './legato';

export interface CheckedSequence {
  data: Uint8Array;
  /** The indices of the fonts that it includes, in order. */
  fonts: number[];
  placeOf(offset: number): Place | undefined;
  /** A table ends where its entries stop being labels. Without them, tables are not followed. */
  labels?: ReadonlyMap<string, number>;
}

export type CheckedFont = Pick<FontFacts, 'name' | 'instruments' | Kit>;
type SlotKind = 'instruments' | Kit;

/** An instruction that asks for something which is not there. */
interface Miss {
  offset: number;
  kind: 'font' | SlotKind;
  id: number;
  font?: CheckedFont;
  /** Set where the miss rests on what a layer inherits. */
  start?: LayerStart;
}

const NOUNS = { instruments: 'instrument', drums: 'drum', effects: 'effect' } as const;
const MOST_LISTED = 8;
/** A layer's opcodes below this are notes, with the pitch in their low bits. */
const FIRST_NON_NOTE = 0xc0;
const PITCH_MASK = 0x3f;

const idSets = new WeakMap<FontSlot[], Set<number>>();

function idsOf(slots: FontSlot[]): Set<number> {
  let ids = idSets.get(slots);
  if (!ids) idSets.set(slots, (ids = new Set(slots.map(({ id }) => id))));
  return ids;
}

function findMisses(
  { data, labels }: CheckedSequence,
  fonts: (CheckedFont | undefined)[],
  game: ZeldaName,
  distrusted?: ReadonlySet<number>,
): { misses: Miss[]; legato: LegatoCheck; overwritten: ReadonlySet<number> } {
  const legato = new LegatoCheck();
  const misses: Miss[] = [];
  // A font that failed to build has its own error, so it counts as having everything.
  const has = (font: CheckedFont | undefined, kind: SlotKind, id: number) =>
    !font || idsOf(font[kind]).has(id);

  function checkSlot(offset: number, kind: SlotKind, id: number, context: Context): void {
    const font = includedFont(fonts, context.channel.font);
    if (Number.isNaN(id) || (font && has(font, kind, id))) return;
    const isElsewhere = fonts.some((other) => has(other, kind, id));
    if (!font) {
      // A font that is not included has its own warning, and one that depends on the run may be any.
      const isReported = fonts.length > 0 && context.channel.font >= fonts.length;
      if (!isReported && !isElsewhere) misses.push({ offset, kind, id });
      return;
    }
    const isInherited = context.section === 'layer' && (isElsewhere || kind !== 'instruments');
    misses.push({ offset, kind, id, font, start: isInherited ? context.start : undefined });
  }

  function checkNote(offset: number, context: Context): void {
    const kit = kitOf(context);
    const opcode = data[offset];
    if (!kit || context.section !== 'layer' || opcode >= FIRST_NON_NOTE || distrusted?.has(offset)) return;
    checkSlot(offset, kit, kitSlot(context, opcode & PITCH_MASK), context);
  }

  const visitor: Visitor = {
    inert: checkNote,
    instruction(offset, { instruction, values, size }, context) {
      if (isTouched(offset, size, distrusted)) return;
      if (instruction.notes) {
        checkNote(offset, context);
        legato.note(offset, context);
      }
      instruction.operands.forEach(({ role }, index) => {
        const id = values[index];
        if (role === 'font' && id >= fonts.length) misses.push({ offset, kind: 'font', id });
        if (role === 'instrument' && id < EFFECTS) checkSlot(offset, 'instruments', id, context);
      });
    },
    entry: labelledTables(data, labels),
  };
  const walk = new Walk(data, DIALECTS[game], visitor, distrusted);
  walk.from(0, newContext('sequence'));
  return {
    misses: misses.filter(({ start }) => !start?.isSoundChanged),
    legato,
    overwritten: walk.overwritten,
  };
}

function offerOf(font: CheckedFont, kind: SlotKind): string {
  const slots = font[kind].map(({ id, macro }) => `${macro} (${id})`);
  if (slots.length === 0) return `${font.name} has no ${kind}`;
  const rest = slots.length > MOST_LISTED ? ` and ${slots.length - MOST_LISTED} more` : '';
  return `${font.name} has ${slots.slice(0, MOST_LISTED).join(', ')}${rest}`;
}

function report(
  { kind, id, font }: Miss,
  fonts: (CheckedFont | undefined)[],
  place: Place | undefined,
  log: Log,
) {
  if (fonts.length === 0) {
    const hint = 'include the header of a soundfont after aseq.h';
    log.warn('font-not-included', 'this needs a soundfont, but the sequence includes none', place, { hint });
  } else if (kind === 'font') {
    const choices = fonts.toReversed().map((each, operand) => `${operand} is ${each?.name ?? 'a font'}`);
    const message = `font ${id} is not included: the sequence includes ${plural(fonts.length, 'font')}`;
    const hint = `the number is not a font's index, but counts back from the last #include: ${choices.join(', ')}`;
    log.warn('font-not-included', message, place, { hint });
  } else {
    const owner = font ? `${font.name} has no` : 'no included font has';
    const hint = font && offerOf(font, kind);
    log.warn('instrument-missing', `${owner} ${NOUNS[kind]} ${id}, so this plays nothing`, place, { hint });
  }
}

/** Warns of each font, instrument, drum and effect that reachable code asks for in vain, and of legato that crashes. */
export function checkSequence(
  sequence: CheckedSequence,
  fontOf: (index: number) => CheckedFont | undefined,
  game: ZeldaName,
  log: Log,
): void {
  const fonts = sequence.fonts.map((index) => fontOf(index));
  const first = findMisses(sequence, fonts, game);
  // An operand that the sequence overwrites is only a placeholder, and those are known after a whole walk.
  const isSettled =
    (first.misses.length === 0 && first.legato.crashes().length === 0) || first.overwritten.size === 0;
  const { misses, legato } = isSettled ? first : findMisses(sequence, fonts, game, first.overwritten);
  legato.report(sequence.placeOf, log);

  const reported = new Set<string>();
  for (const miss of misses) {
    // A missing drum is struck many times, and its first note stands for the rest.
    const isNote = miss.kind === 'drums' || miss.kind === 'effects';
    const key =
      fonts.length === 0 ? '' : `${miss.kind} ${isNote ? `${miss.font?.name} ${miss.id}` : miss.offset}`;
    if (!reported.has(key)) report(miss, fonts, sequence.placeOf(miss.offset), log);
    reported.add(key);
  }
}
