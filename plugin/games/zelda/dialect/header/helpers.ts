import type { Handler } from '../../../../audio/asm/assembler/assembler';
import type { TextMacro } from '../../../../audio/asm/assembler/macros';
import { argumentsOf, isGiven, textOf, wrongCount } from '../../../../audio/asm/assembler/operands';
import type { Statement } from '../../../../audio/asm/assembler/statement';
import { address, rel16, rel8, s16, s8, ticks, u16, u8 } from '../../../../audio/asm/instructions/operands';
import { type Operand, sections } from '../instructions/types';
import type { Range } from '../../../../audio/asm/problem';
import { checkReach, known, type Slot, slotOf, writeOperand } from './encode';
import { currentMode, reportWrongSection } from './modes';

export function exactArguments(statement: Statement, count: number): Range[] {
  const ranges = argumentsOf(statement);
  if (ranges.length !== count) throw wrongCount(statement, ranges, count, count);
  return ranges;
}

function writer(operand: Operand, bounds?: Partial<Slot>): Handler {
  const slot = { ...slotOf(operand, 'the value'), ...bounds };
  return (assembler, statement) => {
    const [range] = exactArguments(statement, 1);
    assembler.output.begin(statement, 2);
    writeOperand(assembler, statement, range, slot);
  };
}

function bitsSlot(bits: number, signed: boolean): Slot {
  const least = signed ? -(2 ** (bits - 1)) : 0;
  const type = !signed && bits % 8 === 0 ? 'u8' : 'field';
  return { type, shift: 0, least, most: least + 2 ** bits - 1, title: 'the value' };
}

const WIDTH: Slot = { ...bitsSlot(5, false), most: 32, title: 'the number of bits' };
const OPCODE: Slot = { ...bitsSlot(8, false), least: -1, title: 'the opcode' };

function checker(signed: boolean): Handler {
  return (assembler, statement) => {
    const [value, bits] = exactArguments(statement, 2);
    known(assembler, statement, value, bitsSlot(known(assembler, statement, bits, WIDTH), signed));
  };
}

/** Its arguments: a name, an opcode or nothing for each section, a value for the low bits, and their number. */
const writeOpcode: Handler = (assembler, statement) => {
  const [name, ...rest] = exactArguments(statement, sections.length + 3);
  const [low, bits] = rest.splice(sections.length);
  const opcodes = rest.map((range) => (isGiven(range) ? known(assembler, statement, range, OPCODE) : -1));
  const lowBits = known(assembler, statement, low, bitsSlot(known(assembler, statement, bits, WIDTH), false));
  const opcode = opcodes[currentMode(assembler) - 1] ?? -1;
  if (opcode >= 0) assembler.output.begin(statement, 1).u8(opcode | lowBits);
  else
    reportWrongSection(
      assembler,
      statement,
      textOf(statement, name),
      sections.filter((_, i) => opcodes[i] >= 0),
    );
};

const anyWord = writer(u16('value'), { least: -0x8000 });

/** The macros that `aseq.h` builds instructions from. Forks and sequences add instructions with them. */
export const helpers: Record<string, Handler> = {
  _wr_cmd_id: writeOpcode,
  _wr_u8: writer(u8('value')),
  _wr_s8: writer(s8('value')),
  _wr_u16: writer(u16('value')),
  _wr_s16: writer(s16('value')),
  _wr8: writer(u8('value'), { masked: true }),
  _wr16: anyWord,
  '.ptr_raw': anyWord,
  _var: writer(ticks()),
  _var_long: writer(ticks('longvar')),
  _wr_lbl: writer(address('any')),
  _wr_8_rel: writer(rel8('any')),
  _wr_16_rel: writer(rel16('any')),
  _check_arg_bitwidth_u: checker(false),
  _check_arg_bitwidth_s: checker(true),
  _section_invalid: (assembler, statement) =>
    reportWrongSection(assembler, statement, textOf(statement, exactArguments(statement, 1)[0]), []),
};

const BRANCHES = new Map([
  ['_wr_8_rel', slotOf(rel8('any'), 'the value')],
  ['_wr_16_rel', slotOf(rel16('any'), 'the value')],
]);

/**
 * For a macro that writes a relative branch and is as upstream has it, but calls one that is not. It has to run
 * as text, which checks nothing, so this adds the check.
 */
export function withReachCheck(macro: TextMacro): Handler | undefined {
  const slot = BRANCHES.get(macro.name);
  if (!slot) return undefined;
  return (assembler, statement) => {
    assembler.blocks.call(macro, statement);
    checkReach(assembler, statement, exactArguments(statement, 1)[0], slot);
  };
}
