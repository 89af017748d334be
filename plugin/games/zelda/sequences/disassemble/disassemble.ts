import { analyse, type KnownTable } from '../../../../audio/asm/disassemble/analyse';
import type { LabelStyle } from '../../../../audio/asm/disassemble/labels';
import type { Layout } from '../../../../audio/asm/disassemble/layout';
import { listing, type Disassembly } from '../../../../audio/asm/disassemble/listing';
import type { Section } from '../../../../audio/asm/instructions/types';
import type { ZeldaName } from '../../name';
import { DIALECTS } from '../../dialect/instructions/dialects';
import type { FontNames } from '../font-names';
import { sequenceText } from '../text';
import { codeLine } from './code-line';
import { dataLines } from './data-lines';

export { warnOfDoubts } from '../../../../audio/asm/disassemble/listing';

export interface DisassembleOptions {
  game: ZeldaName;
  /** The sequence's symbol. */
  name: string;
  /** In the order in which they are to be included. */
  fonts?: readonly FontNames[];
  tables?: readonly KnownTable[];
  /** The ids in the sequence table, by number. */
  sequenceNames?: readonly string[];
}

const END_ALIGNMENT = 16;
const ALIGNMENTS: Partial<Record<Section, number>> = { table: 2, envelope: 2, filter: 16, buffer: 16 };
const PREFIXES: Partial<Record<Section, string>> = { sequence: 'seq', channel: 'chan' };

const LABELS: LabelStyle = {
  start: '_seq_start',
  name: (section, offset) =>
    `${PREFIXES[section] ?? section}_${offset.toString(16).padStart(4, '0')}`.toUpperCase(),
};

/** Whether the item is just the zeros that the next section's directive, or `.endseq`, puts back. */
function isPadding(layout: Layout, offset: number, size: number): boolean {
  const end = offset + size;
  const next = layout.items[end];
  const alignment = next ? (ALIGNMENTS[next.section] ?? 1) : END_ALIGNMENT;
  const restored = next
    ? end % alignment === 0 && size < alignment
    : Math.ceil(offset / alignment) * alignment >= end;
  return restored && layout.isZero(offset, end);
}

/**
 * Source text for any bytes, and the places where it may misread them. It assembles back to them, followed
 * by the zeros with which `.endseq` makes the size a multiple of 16.
 */
export function disassembleWithDoubts(bytes: Uint8Array, options: DisassembleOptions): Disassembly {
  const { game, name, fonts = [], tables = [], sequenceNames = [] } = options;
  const layout = analyse(bytes, DIALECTS[game], tables);
  return listing(layout, {
    labels: LABELS,
    frame: (body) => sequenceText(name, fonts, body),
    opening: (section, offset, label) =>
      `.${section === 'table' && offset % 2 === 1 ? 'table_unaligned' : section} ${label}`,
    lines: (offset, item, labels) =>
      item.decoded
        ? codeLine(layout, offset, item, { labels, fonts, sequenceNames })
        : dataLines(layout, offset, item, labels),
    isPadding: (offset, size) => isPadding(layout, offset, size),
  });
}

/** The text alone. */
export function disassemble(bytes: Uint8Array, options: DisassembleOptions): string {
  return disassembleWithDoubts(bytes, options).text;
}
