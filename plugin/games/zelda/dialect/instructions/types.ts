import type { GameName } from '../../../names';

export const codeSections = ['sequence', 'channel', 'layer'] as const;
/** In the order of their `ASEQ_MODE` numbers, which start at 1. */
export const sections = [...codeSections, 'table', 'array', 'filter', 'envelope', 'buffer'] as const;

export type CodeSection = (typeof codeSections)[number];
export type Section = (typeof sections)[number];

/** What an address points at: a section, more code of the `same` section, or `any` byte at all. */
export type Target = Section | 'same' | 'any';

export type OperandType =
  /** `bits` bits of the opcode itself, `shift` from its low end. */
  | 'inline'
  /** `bits` bits of a byte that neighbours share, `shift` from its low end. The field at shift 0 ends it. */
  | 'field'
  /** A byte that the assembler holds to 0..127. */
  | 'u7'
  | 'u8'
  | 's8'
  | 'u16'
  | 's16'
  /** One byte below 128, else two with the top bit set. */
  | 'var'
  /** A `var` that always takes two bytes. */
  | 'longvar'
  /** A `u8` if the first operand has its top bit set, else a `var`. */
  | 'time'
  /** 16 bits, from the start of the sequence. */
  | 'address'
  /** Signed, from the end of the instruction. */
  | 'rel8'
  | 'rel16';

export interface Operand {
  name: string;
  type: OperandType;
  bits: number;
  shift: number;
  /** For `address`, `rel8` and `rel16`. */
  target?: Target;
  /** What a number stands for, where sources usually name it or write it in another base. */
  role?: 'pitch' | 'font' | 'instrument' | 'port' | 'sequence' | 'mask';
}

/**
 * How control leaves an instruction, if not to the next one. `branch` may go either way, `call` comes back,
 * `end` returns or closes the script, and `stop` freezes it.
 */
export type Flow = 'jump' | 'branch' | 'call' | 'dyncall' | 'loop' | 'loopend' | 'break' | 'end' | 'stop';

export interface Instruction {
  name: string;
  /** The opcode in each section that has the instruction, with `inline` operands zero. */
  opcodes: Partial<Record<CodeSection, number>>;
  operands: Operand[];
  summary: string;
  /** The only game that has it. */
  game?: GameName;
  flow?: Flow;
  /** Layers read the same opcodes as `large` notes after `noshort`, and as `short` ones otherwise. */
  notes?: 'large' | 'short';
  /** It is another way to write an instruction's bytes, so decoding never yields it. */
  alias?: true;
  /** The end of the opcode's `ASEQ_OP_` name, where that is not `name` in capitals. */
  constant?: string;
  /** Bytes that the game reads after the operands, although the instruction does not write them. */
  overread?: number;
}

/** A line of a table, filter or envelope: `prefix`, the operands, then `suffix`. */
export interface DataInstruction {
  name: string;
  /** The only section that takes it. */
  section?: Section;
  prefix: number[];
  operands: Operand[];
  suffix: number[];
  summary: string;
}
