import type { Assembler } from '../../../../audio/asm/assembler/assembler';
import { notANumber } from '../../../../audio/asm/assembler/deferred';
import type { TextMacro } from '../../../../audio/asm/assembler/macros';
import { argumentsOf, isGiven, textOf, wrongCount } from '../../../../audio/asm/assembler/operands';
import { nameOf, type Statement } from '../../../../audio/asm/assembler/statement';
import { isAddress, isInteger, type Value } from '../../../../audio/asm/assembler/values';
import { rangeOf } from '../../../../audio/asm/instructions/operands';
import type { Operand } from '../../../../audio/asm/instructions/types';
import { Problem, quoted, type Range } from '../../../../audio/asm/problem';
import { didYouMean, hex } from '../../../../support/diagnostics';
import { ORIGIN } from './builtin';

/** The values that one operand takes. */
export interface Slot {
  /** For messages, such as "pitch". */
  name: string;
  least: number;
  most: number;
}

/** Unsigned operands that sources also write as negative numbers, which stand for the same bits. */
const EITHER_SIGN = ['value', 'amount', 'addend', 'time', 'level', 'unused'];

export function slotOf(operand: Operand): Slot {
  const { name, type, bits, role } = operand;
  const eitherSign =
    type === 's8' ||
    type === 's16' ||
    ((type === 'u8' || type === 'u16') && (role === 'mask' || EITHER_SIGN.includes(name)));
  const [least, most] = eitherSign ? [-(1 << (bits - 1)), (1 << bits) - 1] : rangeOf(operand);
  return { name, least, most };
}

const KEYWORD = /^([A-Za-z_.$][\w.$]*)\s*=(?!=)\s*/;

function byKeyword({ parameters }: TextMacro, call: Statement, written: Range[]): Range[] {
  const names = parameters.map(({ name }) => name);
  const ranges: Range[] = [];
  let position = 0;
  for (const range of written) {
    const [head = '', keyword] = KEYWORD.exec(textOf(call, range)) ?? [];
    const index = keyword ? names.indexOf(keyword) : position++;
    if (index < 0) {
      const hint = didYouMean(keyword, names);
      throw new Problem('operand-count', `${nameOf(call)} has no parameter "${keyword}"`, range, { hint });
    }
    ranges[index] = { from: range.from + head.length, to: range.to };
  }
  return ranges;
}

/** A call's argument for each parameter. One that has a slot may be left out only if it has a default. */
export function bind(macro: TextMacro, slots: (Slot | undefined)[], call: Statement): (Range | undefined)[] {
  const { parameters } = macro;
  const written = argumentsOf(call);
  const ranges = call.text.includes('=') ? byKeyword(macro, call, written) : written;
  if (ranges.length > parameters.length)
    throw wrongCount(call, written, parameters.length, parameters.length);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    if (!slot || isGiven(ranges[i]) || parameters[i].fallback) continue;
    const names = parameters.map(({ name }, index) => slots[index]?.name ?? name);
    const hint = `write "${macro.name} ${names.join(', ')}"`;
    throw new Problem('operand-count', `${nameOf(call)} lacks its ${slot.name}`, undefined, { hint });
  }
  return ranges;
}

/** A resolved value, which must fit its slot. */
export function fitted(call: Statement, range: Range, { name, least, most }: Slot, value: Value): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  if (!isInteger(value)) throw notANumber(call, range, value);
  const message = `the ${name} of ${nameOf(call)} must be from ${least} to ${most}, not ${value}`;
  let hint: string | undefined;
  if (name === 'pitch' && most === 63) hint = 'reach other notes with layer_transpose';
  else if (most === 0x7fff && value > most) hint = 'split a longer wait into several, or put it in a loop';
  throw new Problem('operand-range', message, range, { hint });
}

/** A resolved label's distance from the start. Without `sequence_start` it is 0, as that has its own error. */
export function offsetOf({ symbols }: Assembler, call: Statement, range: Range, value: Value): number {
  const origin = symbols.use(ORIGIN).value;
  if (origin === undefined) return 0;
  const label = quoted(textOf(call, range));
  if (!isAddress(origin) || !isAddress(value) || origin.section !== value.section) {
    const hint = isInteger(value) ? `for a fixed offset, write "${ORIGIN} + ${value}"` : undefined;
    throw new Problem('value-invalid', `${label} is not an address within this sequence`, range, { hint });
  }
  const offset = value.offset - origin.offset;
  if (offset >= 0 && offset <= 0xffff) return offset;
  const where = offset < 0 ? `before ${ORIGIN}` : `at ${hex(offset)}`;
  throw new Problem('operand-range', `${label} is ${where}, but addresses reach from 0 to 0xFFFF`, range);
}
