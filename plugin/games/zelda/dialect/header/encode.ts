import { hex } from '../../../../support/diagnostics';
import type { Assembler } from '../../../../audio/asm/assembler/assembler';
import { notANumber } from '../../../../audio/asm/assembler/deferred';
import { textOf } from '../../../../audio/asm/assembler/operands';
import type { Statement } from '../../../../audio/asm/assembler/statement';
import { type Integer, isAddress, isInteger, type Value } from '../../../../audio/asm/assembler/values';
import { rangeOf } from '../../../../audio/asm/instructions/operands';
import type { Operand } from '../instructions/types';
import { Problem, quoted, type Range } from '../../../../audio/asm/problem';

/** An operand as the encoder needs it. */
export interface Slot {
  type: Operand['type'];
  shift: number;
  least: number;
  most: number;
  /** For messages: "the pitch of notedv". */
  title: string;
  /** Whether any value goes, and only its low bits count. */
  masked?: true;
}

export function slotOf(operand: Operand, title: string): Slot {
  const [least, most] = rangeOf(operand);
  return { type: operand.type, shift: operand.shift, least, most, title };
}

/** The original's range check binds only to a sum's last term, so sources rely on `ldi 2 - 5` being 0xFD. */
function wrapsInOriginal(assembler: Assembler, text: string, { type, most }: Slot, value: Integer): boolean {
  if ((type !== 'u8' && type !== 'u16') || value >= 0 || value < ~(most >> 1)) return false;
  const check = `(${text} & ${most}) == ${text}`;
  return assembler.evaluate({ text: check }, { from: 0, to: check.length }) === -1;
}

/** A value that fits its slot. One that does not is reported, and 0 stands in for it. */
export function checked(
  assembler: Assembler,
  statement: Statement,
  range: Range,
  slot: Slot,
  value: Integer | undefined,
): number {
  if (typeof value === 'number' && value >= slot.least && value <= slot.most) return value;
  if (value === undefined) return 0;
  if (slot.masked || wrapsInOriginal(assembler, textOf(statement, range), slot, value)) {
    return Number(BigInt(value) & BigInt(slot.most));
  }
  const message = `${slot.title} must be from ${slot.least} to ${slot.most}, not ${value}`;
  const isHighPitch = slot.type === 'inline' && slot.most === 63 && value > 63 && value < 128;
  const hint = isHighPitch ? 'reach higher notes with "transpose"' : undefined;
  assembler.error(statement, new Problem('operand-range', message, range, { hint }));
  return 0;
}

/** An operand that decides the opcode or the length, and so must be known by now. */
export function known(assembler: Assembler, statement: Statement, range: Range, slot: Slot): number {
  const value = assembler.evaluate(statement, range);
  return checked(
    assembler,
    statement,
    range,
    slot,
    isInteger(value) ? value : assembler.deferred.now(statement, range, value),
  );
}

function offsetFrom(origin: Value | undefined, statement: Statement, range: Range, value: Value): number {
  if (origin !== undefined && isAddress(origin) && isAddress(value) && origin.section === value.section) {
    return value.offset - origin.offset;
  }
  const hint = isInteger(value) ? `for a fixed offset, write "_seq_start + ${value}"` : undefined;
  const message = `${quoted(textOf(statement, range))} is not an address within this sequence`;
  throw new Problem('value-invalid', message, range, { hint });
}

/** What goes in a slot, now that its value is resolved. `end` is the address after it. */
function finalValue(
  assembler: Assembler,
  statement: Statement,
  range: Range,
  slot: Slot,
  value: Value,
  end: Value,
): number {
  const { type, least, most } = slot;
  // The want of a `.startseq` gets one message, not one for each label.
  if (!assembler.output.sections.has('.data')) return 0;
  if (type !== 'address' && type !== 'rel8' && type !== 'rel16') {
    if (!isInteger(value)) throw notANumber(statement, range, value);
    return checked(assembler, statement, range, slot, value);
  }
  const offset = offsetFrom(
    type === 'address' ? assembler.symbols.valueOf('_seq_start') : end,
    statement,
    range,
    value,
  );
  if (offset >= least && offset <= most) return offset;
  const label = quoted(textOf(statement, range));
  if (type === 'address') {
    throw new Problem(
      'operand-range',
      `${label} is at ${hex(offset)}, but addresses reach from 0 to ${hex(most)}`,
      range,
    );
  }
  const message = `${label} is ${Math.abs(offset)} bytes ${offset < 0 ? 'back' : 'ahead'}, but this reaches ${-least} back and ${most} ahead`;
  const hint = 'the same instruction without the "r" takes any address';
  assembler.error(statement, new Problem('branch-range', message, range, { hint }), 'allowable');
  // The original keeps the low bits, and so branches to somewhere else.
  return offset & (most - least);
}

/** Checks that a label which has just been written, by other means, is within its slot's reach. */
export function checkReach(assembler: Assembler, statement: Statement, range: Range, slot: Slot): void {
  const end = assembler.output.here();
  assembler.deferred.add(statement, range, assembler.evaluate(statement, range), (resolved) => {
    finalValue(assembler, statement, range, slot, resolved, end);
  });
}

/** Writes an operand that has whole bytes to itself. */
export function writeOperand(assembler: Assembler, statement: Statement, range: Range, slot: Slot): void {
  const { bytes } = assembler.output.current;
  const { type } = slot;
  if (type === 'var' || type === 'longvar') {
    const ticks = known(assembler, statement, range, slot);
    if (ticks >= 0x80 || type === 'longvar') bytes.u16(0x8000 | ticks);
    else bytes.u8(ticks);
    return;
  }
  // Within a 16-bit operand, `.` is the address of its second byte. `STSEQ_HERE` builds on that.
  const isWide = slot.most > 0xff;
  const value = assembler.evaluate(statement, range, isWide ? 1 : 0);
  const isDone = isInteger(value) && type !== 'address' && type !== 'rel8' && type !== 'rel16';
  const number = isDone ? checked(assembler, statement, range, slot, value) : 0;
  if (isWide) bytes.u16(number);
  else bytes.u8(number);
  if (!isDone) writeLater(assembler, statement, range, slot, value);
}

function writeLater(
  assembler: Assembler,
  statement: Statement,
  range: Range,
  slot: Slot,
  value: Value,
): void {
  const { bytes } = assembler.output.current;
  const end = assembler.output.here();
  assembler.deferred.add(statement, range, value, (resolved) => {
    const number = finalValue(assembler, statement, range, slot, resolved, end);
    if (slot.most > 0xff) bytes.setU16(end.offset - 2, number);
    else bytes.setU8(end.offset - 1, number);
  });
}
