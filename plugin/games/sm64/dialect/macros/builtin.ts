import type { Operand } from '../../../../audio/asm/instructions/types';
import { hex, type SourceFile, sourceFile } from '../../../../support/diagnostics';
import { dataInstructions } from '../table';
import type { Engine, Instruction } from '../types';
import { HELPERS, macroRowsOf } from './signatures';

/** The file that a sequence includes for its macros. */
export const MACRO_FILE = 'seq_macros.inc';
/** The label that addresses count from. */
export const ORIGIN = 'sequence_start';

/** The bodies of `var` and `var_long`, whose parameter is `ticks`. */
export const TIME_BODIES = {
  var: ['.if (\\ticks >= 0x80)', 'var_long \\ticks', '.else', '.byte \\ticks', '.endif'],
  var_long: ['.byte (0x80 | (\\ticks & 0x7f00) >> 8), (\\ticks & 0xff)'],
};

const halves = (value: string) => `.byte ${value} >> 8, ${value} & 0xff`;

function operandLines({ name, type }: Operand, first: Operand): string[] {
  const value = `\\${name}`;
  if (type === 'var') return [`var ${value}`];
  if (type === 'longvar') return [`var_long ${value}`];
  if (type === 'time')
    return [`.if ((\\${first.name} & 0x80) == 0)`, `var ${value}`, '.else', `.byte ${value}`, '.endif'];
  if (type === 'address') return [halves(`(${value} - ${ORIGIN})`)];
  if (type === 'rel8') return [`.byte ${value} - . - 1`];
  return [type === 'u16' || type === 's16' ? halves(value) : `.byte ${value}`];
}

function definition(name: string, operands: Operand[], body: string[]): string[] {
  const parameters = operands.map((operand) => (operand.name === 'ignored' ? 'ignored=0' : operand.name));
  return [`.macro ${name} ${parameters.join(', ')}`.trim(), ...body.map((line) => `    ${line}`), '.endm'];
}

/** The lines of a GNU as macro that writes a row. */
export function macroOf({ name, opcodes, operands }: Instruction): string[] {
  const [first] = operands;
  const opcode = hex(Object.values(opcodes)[0]);
  const rest = operands.filter(({ type }) => type !== 'inline');
  return definition(name, operands, [
    rest.length < operands.length ? `.byte ${opcode} + \\${first.name}` : `.byte ${opcode}`,
    ...rest.flatMap((operand) => operandLines(operand, first)),
  ]);
}

const writeAt = (label: string) => ['.byte 0xC7, \\addend', halves(`(${label} - ${ORIGIN} + \\offset)`)];

const HELPER_BODIES: Record<string, string[]> = {
  ...TIME_BODIES,
  chan_writeseq: writeAt('\\label'),
  chan_writeseq_nextinstr: [...writeAt('.Lpatched\\@'), '.Lpatched\\@:'],
};

function textOf(engine: Engine): string {
  return [
    ...macroRowsOf(engine)
      .filter(({ name }) => !(name in HELPERS))
      .flatMap(macroOf),
    ...dataInstructions.flatMap(({ name, prefix, operands }) =>
      definition(name, operands, [
        ...prefix.map((byte) => `.byte ${byte}`),
        ...operands.flatMap((operand) => operandLines(operand, operand)),
      ]),
    ),
    ...Object.entries(HELPERS).flatMap(([name, { operands }]) =>
      definition(name, operands, HELPER_BODIES[name]),
    ),
  ].join('\n');
}

const files: Partial<Record<Engine, SourceFile>> = {};

/** What serves for `seq_macros.inc` where there is no checkout. It has the same macros, and no more. */
export function builtinMacros(engine: Engine): SourceFile {
  return (files[engine] ??= sourceFile(`<built-in ${MACRO_FILE}>`, textOf(engine)));
}
