import type { CodeSection, Instruction } from './types';

export interface Decoded {
  /** Never an alias. */
  instruction: Instruction;
  /** One for each operand. Addresses, relative ones too, count from the start of the sequence. */
  values: number[];
  /** In bytes, without the instruction's `overread`. */
  size: number;
  /**
   * The row that assembles these values back to the very same bytes: `instruction`, or an alias such as
   * `noteldv`. There is none for a `pan` over 127, stray bits, or some lengths that take a needless byte.
   */
  spelling: Instruction | undefined;
}

interface Entry {
  instruction: Instruction;
  /** The alias whose `var` is a `longvar`. */
  long: Instruction | undefined;
}

type OpcodeMap = (Entry | undefined)[];

function buildOpcodeMap(all: readonly Instruction[], section: CodeSection, largeNotes: boolean): OpcodeMap {
  const otherNotes = largeNotes ? 'short' : 'large';
  const rows = all.filter((row) => row.notes !== otherNotes);
  const longAliases = rows.filter((row) => row.operands.some(({ type }) => type === 'longvar'));
  const map = new Array<Entry | undefined>(256).fill(undefined);
  for (const instruction of rows) {
    const opcode = instruction.opcodes[section];
    if (opcode === undefined || instruction.alias) continue;
    const inlineBits = instruction.operands.reduce(
      (sum, { type, bits }) => sum + (type === 'inline' ? bits : 0),
      0,
    );
    const long = longAliases.find((alias) => alias.opcodes[section] === opcode);
    map.fill({ instruction, long }, opcode, opcode + (1 << inlineBits));
  }
  return map;
}

/** Reads the instructions of one table. */
export class Decoder {
  /** Each list has the map for short notes, then the one for large notes. */
  private readonly maps: Record<CodeSection, OpcodeMap[]> = { sequence: [], channel: [], layer: [] };

  constructor(private readonly rows: readonly Instruction[]) {}

  /** The instruction at `offset`, unless its opcode is unknown or the bytes end within it. */
  decode(bytes: Uint8Array, offset: number, section: CodeSection, largeNotes: boolean): Decoded | undefined {
    const map = (this.maps[section][largeNotes ? 1 : 0] ??= buildOpcodeMap(this.rows, section, largeNotes));
    const entry = map[bytes[offset]];
    return entry && readOperands(bytes, offset, entry);
  }
}

/** The bytes from an instruction to the next. */
export function strideOf({ size, instruction }: Decoded): number {
  return size + (instruction.overread ?? 0);
}

/** The value of the operand that has this name. */
export function operandNamed({ instruction, values }: Decoded, name: string): number | undefined {
  return values[instruction.operands.findIndex((operand) => operand.name === name)];
}

function readOperands(bytes: Uint8Array, offset: number, entry: Entry): Decoded | undefined {
  const opcode = bytes[offset];
  const { instruction } = entry;
  const values: number[] = [];
  let spelling: Instruction | undefined = instruction;
  let at = offset + 1;
  let fieldMask = 0;
  for (const { type, bits, shift } of instruction.operands) {
    const byte = bytes[at];
    const word = (byte << 8) | bytes[at + 1];
    const mask = (1 << bits) - 1;
    if (type === 'inline') {
      values.push((opcode >> shift) & mask);
    } else if (type === 'field') {
      values.push((byte >> shift) & mask);
      fieldMask |= mask << shift;
      if (shift === 0 && bytes[at++] & ~fieldMask) spelling = undefined;
    } else if (type === 'var' || (type === 'time' && !(values[0] & 0x80))) {
      const isLong = byte >= 0x80;
      values.push(isLong ? word & mask : byte);
      if (isLong && (word & mask) < 0x80) spelling = entry.long;
      at += isLong ? 2 : 1;
    } else if (bits === 16) {
      at += 2;
      const signed = (word << 16) >> 16;
      values.push(type === 'rel16' ? at + signed : type === 's16' ? signed : word);
    } else {
      at += 1;
      const signed = (byte << 24) >> 24;
      values.push(type === 'rel8' ? at + signed : type === 's8' ? signed : byte);
      if (type === 'u7' && byte > mask) spelling = undefined;
    }
  }
  return at > bytes.length ? undefined : { instruction, values, size: at - offset, spelling };
}
