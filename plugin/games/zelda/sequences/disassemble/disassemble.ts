import type { GameName } from '../../../names';
import type { FontNames } from '../font-names';
import type { Section } from '../../dialect/instructions/types';
import { sequenceText } from '../text';
import { analyse, type KnownTable } from './analyse';
import { codeLine } from './code-line';
import { dataLines } from './data-lines';
import { Labels } from './labels';
import type { Layout } from './layout';

export interface DisassembleOptions {
  game: GameName;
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
 * Source text for any bytes. It assembles back to them, followed by the zeros with which `.endseq` makes
 * the size a multiple of 16.
 */
export function disassemble(bytes: Uint8Array, options: DisassembleOptions): string {
  const { game, name, fonts = [], tables = [], sequenceNames = [] } = options;
  const layout = analyse(bytes, game, tables);
  const labels = new Labels(layout);
  const names = { labels, fonts, sequenceNames };
  // Every line is made before any label is placed, because a line may point backwards.
  const texts: string[] = [];
  for (let offset = 0, item; (item = layout.items[offset]); offset += item.size) {
    texts.push(
      item.decoded ? codeLine(layout, offset, item, names) : dataLines(layout, offset, item, labels),
    );
  }

  let section: Section | undefined;
  let hasLeft = false;
  for (let offset = 0, index = 0, item; (item = layout.items[offset]); offset += item.size, index++) {
    const isLabelled = labels.used.has(offset);
    if (item.section === 'array' && !isLabelled && isPadding(layout, offset, item.size)) {
      section = undefined;
      texts[index] = '';
      continue;
    }
    if (item.section !== section || layout.heads.has(offset)) {
      const directive = item.section === 'table' && offset % 2 === 1 ? 'table_unaligned' : item.section;
      texts[index] = `\n.${directive} ${labels.nameAt(offset)}\n${texts[index]}`;
    } else if (isLabelled || hasLeft) {
      texts[index] =
        `${hasLeft ? '\n' : ''}${isLabelled ? `${labels.nameAt(offset)}:\n` : ''}${texts[index]}`;
    }
    section = item.section;
    hasLeft = item.decoded?.instruction.flow === 'end' || item.decoded?.instruction.flow === 'jump';
  }
  return sequenceText(name, fonts, texts.filter(Boolean).join('\n'));
}
