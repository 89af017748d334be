import type { Game } from '../../config/project';
import type { FontNames } from '../font-names';
import type { Section } from '../instructions/types';
import { sequenceText } from '../text';
import { analyse, type KnownTable } from './analyse';
import { codeLine } from './code-line';
import { dataLines } from './data-lines';
import { Labels } from './labels';
import type { Layout } from './layout';

export interface DisassembleOptions {
  game: Game;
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

/** Whether the item is just the zeros that the next section's directive, or `.endseq`, puts back. */
function isPadding(layout: Layout, offset: number): boolean {
  const { section, size = 0 } = layout.items[offset] ?? {};
  const end = offset + size;
  const next = layout.items[end];
  const alignment = next ? (ALIGNMENTS[next.section] ?? 1) : END_ALIGNMENT;
  const restored = next
    ? end % alignment === 0 && size < alignment
    : Math.ceil(offset / alignment) * alignment >= end;
  return section === 'array' && restored && layout.isZero(offset, end);
}

/**
 * Source text for any bytes. It assembles back to them, followed by the zeros with which `.endseq` makes
 * the size a multiple of 16.
 */
export function disassemble(bytes: Uint8Array, options: DisassembleOptions): string {
  const { game, name, fonts = [], tables = [], sequenceNames = [] } = options;
  const layout = analyse(bytes, game, tables);
  const labels = new Labels(layout);
  const names = { labels, fonts, sequenceNames };
  // Every line is made before any label is placed, because a line may point backwards.
  const texts = layout.items.map(
    (item, offset) =>
      item &&
      (item.decoded ? codeLine(layout, offset, item, names) : dataLines(layout, offset, item, labels)),
  );

  const lines: string[] = [];
  let section: Section | undefined;
  let hasLeft = false;
  layout.items.forEach((item, offset) => {
    if (!item) return;
    if (!labels.used.has(offset) && isPadding(layout, offset)) {
      section = undefined;
      return;
    }
    if (item.section !== section || layout.heads.has(offset)) {
      const directive = item.section === 'table' && offset % 2 === 1 ? 'table_unaligned' : item.section;
      lines.push(`\n.${directive} ${labels.nameAt(offset)}`);
    } else {
      if (hasLeft) lines.push('');
      if (labels.used.has(offset)) lines.push(`${labels.nameAt(offset)}:`);
    }
    lines.push(texts[offset] ?? '');
    section = item.section;
    hasLeft = item.decoded?.instruction.flow === 'end' || item.decoded?.instruction.flow === 'jump';
  });
  return sequenceText(name, fonts, lines.join('\n'));
}
