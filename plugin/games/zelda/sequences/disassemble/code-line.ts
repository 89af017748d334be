import { hex } from '../../../../support/diagnostics';
import { EFFECTS, includedFont } from '../../dialect/instructions/dialects';
import type { FontNames } from '../font-names';
import type { Decoded } from '../../../../audio/asm/instructions/decode';
import type { Instruction, Operand } from '../../../../audio/asm/instructions/types';
import { mnemonic, pitchName, slotOperand, statement } from '../text';
import { byteLine } from './data-lines';
import type { Labels } from '../../../../audio/asm/disassemble/labels';
import type { CodeItem, Layout } from '../../../../audio/asm/disassemble/layout';

export interface Names {
  labels: Labels;
  fonts: readonly FontNames[];
  sequenceNames: readonly string[];
}

/** What `aseq.h` calls the operands of `instr` from `EFFECTS` on. */
const BUILT_IN = 'SFX DRUM SAWTOOTH TRIANGLE SINE SQUARE NOISE BELL 8PULSE 4PULSE ASM_NOISE'.split(' ');
/** The stock `aseq.h` has mistakes in these macros, so GNU as can only be given their bytes. */
const isBrokenUpstream = ({ name }: Instruction) => name === 'ldsample' || name === 'unk_EF';
const PORTS = 8;
const PITCHES = 128;
const LAST_ADDRESS = 0xffff;

function operandText(
  { role, target, bits }: Operand,
  value: number,
  item: CodeItem,
  names: Names,
): string | number {
  if (target) return names.labels.expression(value);
  const { font, kit, slot } = item.sound;
  switch (role) {
    case 'pitch': {
      if (!kit || !item.decoded.instruction.notes) return value < PITCHES ? pitchName(value) : value;
      const macro = includedFont(names.fonts, font)?.[kit][slot];
      return macro ? slotOperand(macro, slot, value) : value;
    }
    case 'instrument': {
      const builtIn = BUILT_IN[value - EFFECTS];
      if (builtIn) return `FONTANY_INSTR_${builtIn}`;
      return includedFont(names.fonts, names.fonts.length === 1 ? 0 : font)?.instruments[value] ?? value;
    }
    case 'port':
      return value < PORTS ? `IO_PORT_${value}` : value;
    case 'sequence':
      return names.sequenceNames[value] ?? value;
    case 'mask':
      return bits === 16 ? `0b${value.toString(2).padStart(bits, '0')}` : hex(value);
    default:
      return value;
  }
}

/** The operand of `ldptr` or `ptradd` is taken for an address if it is the start of something. */
function isAddress(layout: Layout, value: number): boolean {
  const item = layout.items[value];
  return item !== undefined && value > 0 && (!item.decoded || layout.heads.has(value));
}

function bytesOf(layout: Layout, offset: number, item: CodeItem, from: number): string {
  return byteLine(layout.bytes.subarray(offset + from, offset + item.size));
}

/** A relative operand is always the last one, and no label can stand for a place outside the sequence. */
function strays(layout: Layout, { instruction: { operands }, values }: Decoded): boolean {
  const last = values.length - 1;
  if (last < 0 || (operands[last].type !== 'rel8' && operands[last].type !== 'rel16')) return false;
  return values[last] < 0 || values[last] > Math.min(layout.bytes.length - 1, LAST_ADDRESS);
}

export function codeLine(layout: Layout, offset: number, item: CodeItem, names: Names): string {
  const { decoded } = item;
  const { instruction, spelling, values, size } = decoded;
  if (!spelling || isBrokenUpstream(spelling) || strays(layout, decoded)) {
    return `${bytesOf(layout, offset, item, 0)} // ${instruction.name} ${values.join(', ')}`;
  }
  // The stock macros cannot write a negative 16-bit distance either.
  if (spelling.operands[1]?.type === 'rel16' && values[1] < offset + size) {
    const opcode = byteLine(layout.bytes.subarray(offset, offset + 1));
    const distance = statement('.2byte', `${names.labels.expression(values[1])} - (. + 2)`);
    return `${opcode} // ${spelling.name} ${values[0]}, backwards\n${distance}`;
  }
  if (instruction.takesNumbers && !isAddress(layout, values[0])) {
    return statement(
      `${spelling.name}i`,
      spelling.name === 'ptradd' ? layout.s16(offset + 1) : hex(values[0]),
    );
  }
  let line = values.length === 0 ? statement(spelling.name) : mnemonic(spelling.name);
  for (let index = 0; index < values.length; index++) {
    if (index > 0) line += ', ';
    line += operandText(spelling.operands[index], values[index], item, names);
  }
  return item.size > size
    ? `${line}\n${bytesOf(layout, offset, item, size)} // read as part of ${spelling.name}`
    : line;
}
