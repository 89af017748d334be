import { hex } from '../../diagnostics';
import { EFFECTS, includedFont } from '../flow/context';
import type { FontNames } from '../font-names';
import type { Operand } from '../instructions/types';
import { pitchName, slotOperand, statement } from '../text';
import { mayBeNumber } from './analyse';
import { byteLine } from './data-lines';
import type { Labels } from './labels';
import type { CodeItem, Layout } from './layout';

export interface Names {
  labels: Labels;
  fonts: readonly FontNames[];
  sequenceNames: readonly string[];
}

/** What `aseq.h` calls the operands of `instr` from `EFFECTS` on. */
const BUILT_IN = 'SFX DRUM SAWTOOTH TRIANGLE SINE SQUARE NOISE BELL 8PULSE 4PULSE ASM_NOISE'.split(' ');
/** The stock `aseq.h` has mistakes in these macros, so GNU as can only be given their bytes. */
const BROKEN_UPSTREAM = new Set(['ldsample', 'unk_EF']);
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

export function codeLine(layout: Layout, offset: number, item: CodeItem, names: Names): string {
  const { decoded } = item;
  const { instruction, spelling, values, size } = decoded;
  const bytes = (from: number) => byteLine(layout.bytes.subarray(offset + from, offset + item.size));
  const last = Math.min(layout.bytes.length - 1, LAST_ADDRESS);
  const strays = ({ type }: Operand, index: number) =>
    (type === 'rel8' || type === 'rel16') && (values[index] < 0 || values[index] > last);

  if (!spelling || BROKEN_UPSTREAM.has(spelling.name) || instruction.operands.some(strays)) {
    return `${bytes(0)} // ${instruction.name} ${values.join(', ')}`;
  }
  if (mayBeNumber(decoded) && !isAddress(layout, values[0])) {
    return statement(
      `${spelling.name}i`,
      spelling.name === 'ptradd' ? layout.s16(offset + 1) : hex(values[0]),
    );
  }
  const operands = spelling.operands.map((operand, index) =>
    operandText(operand, values[index], item, names),
  );
  const line = statement(spelling.name, ...operands);
  return item.size > size ? `${line}\n${bytes(size)} // read as part of ${spelling.name}` : line;
}
