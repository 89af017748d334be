import type { Labels } from '../../../../audio/asm/disassemble/labels';
import type { CodeItem, DataItem, Layout } from '../../../../audio/asm/disassemble/layout';
import type { Operand } from '../../../../audio/asm/instructions/types';
import { hex } from '../../../../support/diagnostics';
import { ORIGIN } from '../../dialect/macros/builtin';
import { hasMacro } from '../../dialect/macros/signatures';
import { dataInstructions } from '../../dialect/table';
import type { Instruction } from '../../dialect/types';
import { statement } from '../text';

const BYTES_PER_LINE = 16;
/** HackerSM64 lacks these macros, or has them write nothing. */
const NOT_IN_FORK = ['chan_freelayer', 'chan_testlayerfinished', 'chan_stereoheadseteffects'];
/** The times that `envelope_disable` writes, which the two decomps do not agree on. */
const DISABLING: Record<number, string> = { 0: 'sm64', 0xfffc: 'HackerSM64' };

function byteLine(bytes: Uint8Array): string {
  return statement('.byte', ...Array.from(bytes, (byte) => `0x${byte.toString(16).padStart(2, '0')}`));
}

function operandText({ role, target }: Operand, value: number, labels: Labels): string | number {
  if (target) return labels.expression(value);
  return role === 'mask' ? hex(value) : value;
}

function operandsOf(layout: Layout, row: Instruction, values: number[], labels: Labels): (string | number)[] {
  if (row.operands[0]?.name === 'ignored' && values[0] === 0) return [];
  if (row.takesNumbers && !layout.heads.has(values[0])) return [`${ORIGIN} + ${hex(values[0])}`];
  const operands = row.operands.map((operand, i) => operandText(operand, values[i], labels));
  if (row.name !== 'chan_writeseq') return operands;
  const [label, offset = 0] = String(operands[1]).split(' + ');
  return [operands[0], label, offset];
}

/** An instruction's line. `needed` collects the rows for which the text must define macros of its own. */
export function codeLine(
  layout: Layout,
  offset: number,
  item: CodeItem,
  labels: Labels,
  needed: Set<Instruction>,
): string {
  const { instruction, values, size } = item.decoded;
  const row = item.decoded.spelling as Instruction | undefined;
  const bytes = layout.bytes.subarray(offset, offset + size);
  const strays = row?.operands[0]?.type === 'rel8' && !(values[0] >= 0 && values[0] < layout.bytes.length);
  if (!row || strays) return `${byteLine(bytes)} // ${instruction.name} ${values.join(', ')}`;
  const line = statement(row.name, ...operandsOf(layout, row, values, labels));
  if (row.unnamed) needed.add(row);
  if (row.unnamed || (hasMacro(row) && !NOT_IN_FORK.includes(row.name))) return line;
  if (row.operands.at(-1)?.type !== 'address') return `${byteLine(bytes)} // ${line.trim()}`;
  const reference = statement('sound_ref', labels.expression(layout.u16(offset + size - 2)));
  return `${byteLine(bytes.subarray(0, -2))} // ${row.name} ${values[0]}\n${reference}`;
}

function envelopeLine(layout: Layout, offset: number): string {
  const [time, argument] = [layout.u16(offset), layout.u16(offset + 2)];
  if (DISABLING[time])
    return `${statement('envelope_line', hex(time), argument)} // envelope_disable, as ${DISABLING[time]} writes it`;
  const row = dataInstructions.find(
    ({ prefix }) => prefix.length > 0 && ((prefix[0] << 8) | prefix[1]) === time,
  );
  if (!row) return statement('envelope_line', time, argument);
  return row.operands[0].name === 'ignored' && argument === 0
    ? statement(row.name)
    : statement(row.name, argument);
}

export function dataLines(
  layout: Layout,
  offset: number,
  { section, size }: DataItem,
  labels: Labels,
): string {
  if (section === 'table') return statement('sound_ref', labels.expression(layout.u16(offset)));
  if (section === 'envelope') return envelopeLine(layout, offset);
  const end = offset + size;
  if (size >= BYTES_PER_LINE && layout.isZero(offset, end)) return statement('.space', size);
  const lines: string[] = [];
  for (let at = offset; at < end; at += BYTES_PER_LINE)
    lines.push(byteLine(layout.bytes.subarray(at, Math.min(end, at + BYTES_PER_LINE))));
  return lines.join('\n');
}
