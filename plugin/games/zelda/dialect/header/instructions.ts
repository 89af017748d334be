import type { ZeldaName } from '../../name';
import type { Assembler, Handler } from '../../../../audio/asm/assembler/assembler';
import { argumentsOf, wrongCount } from '../../../../audio/asm/assembler/operands';
import type { Statement } from '../../../../audio/asm/assembler/statement';
import { dataInstructions, instructionsOf } from '../instructions/table';
import { codeSections, type Operand, sections } from '../instructions/types';
import type { Range } from '../../../../audio/asm/problem';
import { known, type Slot, slotOf, writeOperand } from './encode';
import { currentMode, modeOf, reportWrongSection } from './modes';

/** How an instruction is written in one section. */
interface Form {
  opcode: number | undefined;
  prefix: number[];
  slots: Slot[];
  suffix: number[];
  usage: string;
  /** Whether `encodeSimpleLines` can write it. */
  simple: boolean;
}

const SIMPLE_TYPES: Operand['type'][] = ['inline', 'u7', 'u8', 's8', 'u16', 's16', 'var'];

/** Each section's way to wait, for those who use another's. */
const WAITS = [undefined, 'delay', 'delay', 'ldelay'];

/** An instruction's forms by the number of their section. */
function formsOf(name: string, game: ZeldaName): (Form | undefined)[] {
  const forms = new Array<Form | undefined>(sections.length + 1).fill(undefined);
  const form = (
    opcode: number | undefined,
    prefix: number[],
    operands: Operand[],
    suffix: number[],
  ): Form => ({
    opcode,
    prefix,
    slots: operands.map((operand) => slotOf(operand, `the ${operand.name} of ${name}`)),
    suffix,
    usage: `${name} ${operands.map((operand) => operand.name).join(', ')}`.trim(),
    simple:
      opcode !== undefined &&
      operands.length <= 4 &&
      operands.every(({ type }) => SIMPLE_TYPES.includes(type)),
  });
  for (const { opcodes, operands } of instructionsOf(game).filter((row) => row.name === name)) {
    for (const section of codeSections) {
      if (section in opcodes) forms[modeOf(section)] = form(opcodes[section], [], operands, []);
    }
  }
  for (const { section, prefix, operands, suffix } of dataInstructions.filter((row) => row.name === name)) {
    if (section) forms[modeOf(section)] = form(undefined, prefix, operands, suffix);
    else forms.fill(form(undefined, prefix, operands, suffix));
  }
  return forms;
}

function encode(
  assembler: Assembler,
  statement: Statement,
  ranges: Range[],
  { opcode, prefix, slots, suffix }: Form,
): void {
  const bytes = assembler.output.begin(statement, 1 + 2 * slots.length);
  let i = 0;
  if (opcode === undefined) {
    bytes.bytes(prefix);
  } else {
    for (; i < slots.length && slots[i].type === 'inline'; i++) {
      opcode |= known(assembler, statement, ranges[i], slots[i]) << slots[i].shift;
    }
    bytes.u8(opcode);
  }
  const firstOperand = bytes.length;
  for (let fields = 0; i < slots.length; i++) {
    const slot = slots[i];
    if (slot.type === 'field') {
      fields |= known(assembler, statement, ranges[i], slot) << slot.shift;
      if (slot.shift === 0) bytes.u8(fields);
    } else if (slot.type === 'time') {
      const isByte = bytes.finish()[firstOperand] >= 0x80;
      writeOperand(
        assembler,
        statement,
        ranges[i],
        isByte ? { ...slot, type: 'u8', most: 0xff } : { ...slot, type: 'var' },
      );
    } else {
      writeOperand(assembler, statement, ranges[i], slot);
    }
  }
  if (suffix.length > 0) bytes.bytes(suffix);
}

/** The handler of an instruction that is encoded straight from the table. */
type TableHandler = Handler & { forms?(): (Form | undefined)[] };

export function formOf(handler: TableHandler | undefined, mode: number): Form | undefined {
  return handler?.forms?.()[mode];
}

export function instructionHandler(name: string, game: ZeldaName): TableHandler {
  let forms: (Form | undefined)[] | undefined;
  const handler: TableHandler = (assembler, statement) => {
    const mode = currentMode(assembler);
    const form = formOf(handler, mode);
    if (!form) {
      const allowed = sections.filter((section) => formOf(handler, modeOf(section)));
      const wait = /^[cl]?delay1?$/.test(name) ? WAITS[mode] : undefined;
      return reportWrongSection(assembler, statement, name, allowed, wait && `did you mean "${wait}"?`);
    }
    const ranges = argumentsOf(statement);
    const count = form.slots.length;
    if (ranges.length !== count) throw wrongCount(statement, ranges, count, count, `write: ${form.usage}`);
    encode(assembler, statement, ranges, form);
  };
  handler.forms = () => (forms ??= formsOf(name, game));
  return handler;
}
