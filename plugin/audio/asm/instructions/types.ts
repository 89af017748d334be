export const codeSections = ['sequence', 'channel', 'layer'] as const;
/** Zelda's header numbers them in this order, from 1. */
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
  /** A walk and its guesses look for `ticks`, `velocity`, `gate`, `semitones` and `layer` by name. */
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

/**
 * What an instruction does to the state that decides how later bytes are read. The number of a channel or a
 * layer, a mask and a font are each the first operand. The pointer is a channel's 16-bit register.
 */
export type Effect =
  /** A sequence or a channel waits, and the scripts below it get their turn. */
  | 'wait'
  /** Gives the default font to the channels in a mask. */
  | 'initChannels'
  | 'shortNotes'
  | 'largeNotes'
  /** Applies the operands whose roles are `font` and `instrument`. */
  | 'sound'
  /** To the operand `semitones`, or without one to a value that is not known. */
  | 'transpose'
  | 'closeLayer'
  | 'legato'
  | 'endLegato'
  /** A layer waits in silence. */
  | 'rest'
  /** Sets the gate of short notes to the operand `gate`, or without one to a value that is not known. */
  | 'gate'
  /** Writes over the byte at the address. */
  | 'storeByte'
  | 'storePointer'
  /** The pointer becomes an entry of the table at the address, or without one of the dynamic table. */
  | 'pointerFromTable'
  | 'pointerUnknown'
  /** Chooses the dynamic table. */
  | 'table'
  | 'tableFromPointer'
  /** An entry of the dynamic table becomes the dynamic table, but see `Dialect.lookupJumps`. */
  | 'tableLookup'
  | 'layerFromTable';

export interface Instruction {
  name: string;
  /** The opcode in each section that has the instruction, with `inline` operands zero. */
  opcodes: Partial<Record<CodeSection, number>>;
  operands: Operand[];
  summary: string;
  flow?: Flow;
  effect?: Effect;
  /** Layers read the same opcodes as `large` notes after the effect `largeNotes`, and as `short` ones otherwise. */
  notes?: 'large' | 'short';
  /** It is another way to write an instruction's bytes, so decoding never yields it. */
  alias?: true;
  /** Scripts use its address operand for plain numbers too. */
  takesNumbers?: true;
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

export function isCode(target: Target | undefined): target is CodeSection {
  return codeSections.includes(target as CodeSection);
}
