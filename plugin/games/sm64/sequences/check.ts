import { type Context, kitOf, kitSlot, type LayerStart, newContext } from '../../../audio/asm/flow/context';
import { labelledTables } from '../../../audio/asm/flow/labelled-tables';
import { isTouched, Walk } from '../../../audio/asm/flow/walk';
import type { Decoded } from '../../../audio/asm/instructions/decode';
import { type Code, type Log, plural } from '../../../support/diagnostics';
import { someOf } from '../../naming';
import type { Bank } from '../banks/model';
import { DIALECTS, DRUMS } from '../dialect/dialects';
import { PREFIXES } from '../dialect/table';
import { type Engine, engineOf } from '../dialect/types';
import type { AssembledSequence } from './product';

/** What the check needs of a bank. */
export type CheckedBank = Pick<Bank, 'name' | 'slots'> & { drums: { length: number } };

interface Finding {
  offset: number;
  code: Code;
  message: string;
  hint?: string;
  /** Set where it rests on what a layer inherits from its channel. */
  start?: LayerStart;
}

const SECTION_OF_MACRO = /^(?:seq|chan|layer)(?=_)/;
const LARGE_NOTE = /^layer_note\d/;
/** A layer's opcodes below this are notes, with the pitch in their low bits. */
const FIRST_NON_NOTE = 0xc0;
const PITCH_MASK = 0x3f;

const withoutSection = (name: string) => name.replace(SECTION_OF_MACRO, '').replace(/_long$/, '');

/** One walk through a sequence. */
class Check {
  readonly findings: Finding[] = [];
  readonly walk: Walk;
  /** A path that has misread one instruction misreads the rest, and says nothing more. */
  private readonly astray = new WeakSet<Context>();

  constructor(
    private readonly sequence: AssembledSequence,
    private readonly banks: readonly (CheckedBank | undefined)[],
    private readonly engine: Engine,
    private readonly distrusted?: ReadonlySet<number>,
  ) {
    const { data, labels } = sequence;
    const visitor = {
      inert: (offset: number, context: Context) => this.visit(offset, context),
      lost: (offset: number, context: Context) => this.isMisread(offset, context),
      instruction: (offset: number, decoded: Decoded, context: Context) =>
        this.visit(offset, context, decoded),
      entry: labelledTables(data, labels),
    };
    this.walk = new Walk(data, DIALECTS[engine], visitor, distrusted);
    this.walk.from(0, newContext('sequence'));
  }

  private visit(offset: number, context: Context, decoded?: Decoded): void {
    if (this.isMisread(offset, context) || isTouched(offset, decoded?.size ?? 1, this.distrusted)) return;
    const opcode = this.sequence.data[offset];
    // Only the later engines let a layer choose the drums.
    const isKit = this.engine === 'us' ? context.channel.sound === 'drums' : kitOf(context) === 'drums';
    if (context.section === 'layer' && opcode < FIRST_NON_NOTE && isKit && kitOf(context))
      this.checkDrum(offset, kitSlot(context, opcode & PITCH_MASK), context);
    decoded?.instruction.operands.forEach(({ role }, index) => {
      if (role === 'font') this.checkBank(offset, decoded.values[index]);
      if (role === 'instrument') this.checkInstrument(offset, decoded.values[index], context);
    });
  }

  private isMisread(offset: number, context: Context): boolean {
    if (this.astray.has(context)) return true;
    const { section, channel } = context;
    const macro = this.sequence.macroAt(offset) ?? '';
    if (macro.startsWith(PREFIXES[section])) {
      if (channel.largeNotes || channel.isUnsure || !LARGE_NOTE.test(macro)) return false;
      const message = 'this is played as a short note, so its operands are run as further notes';
      const hint = 'put chan_largenoteson in the channel, before it starts the layer';
      this.findings.push({ offset, code: 'instruction-section', message, hint });
    } else {
      if (!SECTION_OF_MACRO.test(macro)) return false;
      const { decoder } = DIALECTS[this.engine];
      const read = decoder.decode(this.sequence.data, offset, section, channel.largeNotes)?.instruction.name;
      if (read && withoutSection(read) === withoutSection(macro)) return false;
      const message = `a ${section} runs into this ${macro}, and ${read ? `reads it as ${read}` : 'does not know it'}`;
      const hint = `use a macro that starts with "${PREFIXES[section]}_", or see whether the code above lacks its end`;
      this.findings.push({ offset, code: 'instruction-section', message, hint });
    }
    this.astray.add(context);
    return true;
  }

  private checkBank(offset: number, index: number): void {
    const { banks } = this;
    if (index < banks.length) return;
    const message = `there is no bank ${index}: sequences.json gives this sequence ${plural(banks.length, 'bank')}`;
    const hint = "the number is not a bank's own, but its place in that list, counted from 0";
    this.findings.push({ offset, code: 'font-not-included', message, hint });
  }

  private checkInstrument(offset: number, slot: number, context: Context): void {
    const bank = this.banks[context.channel.font];
    if (!bank || slot >= DRUMS || typeof bank.slots[slot] === 'number') return;
    const filled = bank.slots.flatMap((index, each) => (index === null ? [] : each));
    const lower = this.engine === 'us' ? filled.findLast((each) => each < slot) : undefined;
    const outcome = lower === undefined ? 'nothing' : `instrument ${lower}`;
    const message = `bank ${bank.name} has no instrument ${slot}, so this plays ${outcome}`;
    const hint = `it has ${someOf(filled.map(String)) || 'none'}`;
    this.findings.push({ offset, code: 'instrument-missing', message, hint, start: context.start });
  }

  private checkDrum(offset: number, slot: number, context: Context): void {
    const bank = this.banks[context.channel.font];
    if (!bank || Number.isNaN(slot) || (slot >= 0 && slot < bank.drums.length)) return;
    const outcome = this.engine === 'us' && bank.drums.length > 0 ? 'its last drum' : 'nothing';
    const message = `bank ${bank.name} has no drum ${slot}, so this plays ${outcome}`;
    const hint = `it has ${plural(bank.drums.length, 'drum')}`;
    this.findings.push({ offset, code: 'instrument-missing', message, hint, start: context.start });
  }
}

/**
 * Warns where reachable code asks for a bank, an instrument or a drum that is not there, or is not read as the
 * macro that wrote it. `banks` are the sequence's own, in the order of sequences.json; one that failed is a gap.
 * The sequence must have been assembled with `sourceMap`.
 */
export function checkSequence(
  sequence: AssembledSequence,
  banks: readonly (CheckedBank | undefined)[],
  version: string,
  log: Log,
): void {
  const engine = engineOf(version);
  const first = new Check(sequence, banks, engine);
  // An operand that the sequence overwrites is only a placeholder, and those are known after a whole walk.
  const { overwritten } = first.walk;
  const isSettled = first.findings.length === 0 || overwritten.size === 0;
  const { findings } = isSettled ? first : new Check(sequence, banks, engine, overwritten);
  const reported = new Set<string>();
  for (const { offset, code, message, hint, start } of findings) {
    if (start?.isSoundChanged || reported.has(message)) continue;
    reported.add(message);
    log.warn(code, message, sequence.placeOf(offset), { hint });
  }
}
