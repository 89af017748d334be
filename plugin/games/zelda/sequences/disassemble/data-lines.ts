import { dataInstructions } from '../../dialect/instructions/table';
import { statement } from '../text';
import type { Labels } from '../../../../audio/asm/disassemble/labels';
import type { DataItem, Layout } from '../../../../audio/asm/disassemble/layout';

const BYTES_PER_LINE = 16;

export function byteLine(bytes: Uint8Array): string {
  return statement(
    '.byte',
    ...Array.from(bytes, (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`),
  );
}

function plainLines(layout: Layout, start: number, end: number): string {
  if (end - start >= BYTES_PER_LINE && layout.isZero(start, end)) return statement('.fill', end - start);
  const lines: string[] = [];
  for (let at = start; at < end; at += BYTES_PER_LINE) {
    lines.push(byteLine(layout.bytes.subarray(at, Math.min(end, at + BYTES_PER_LINE))));
  }
  return lines.join('\n');
}

/** The most specific row of a section that gives these bytes. All their operands are signed 16-bit numbers. */
function tableLine(layout: Layout, offset: number, { section, size }: DataItem): string | undefined {
  const isAt = (expected: number[], at: number) => expected.every((byte, i) => layout.bytes[at + i] === byte);
  const row = dataInstructions.findLast(
    ({ section: home, prefix, suffix }) =>
      home === section && isAt(prefix, offset) && isAt(suffix, offset + size - suffix.length),
  );
  return (
    row && statement(row.name, ...row.operands.map((_, i) => layout.s16(offset + row.prefix.length + 2 * i)))
  );
}

export function dataLines(layout: Layout, offset: number, item: DataItem, labels: Labels): string {
  if (item.section === 'table') return statement('entry', labels.expression(layout.u16(offset)));
  return tableLine(layout, offset, item) ?? plainLines(layout, offset, offset + item.size);
}
