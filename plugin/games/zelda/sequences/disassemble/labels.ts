import { hex } from '../../../../support/diagnostics';
import type { Section } from '../../dialect/instructions/types';
import type { Layout } from './layout';

const PREFIXES: Record<Section, string> = {
  sequence: 'SEQ',
  channel: 'CHAN',
  layer: 'LAYER',
  table: 'TABLE',
  array: 'ARRAY',
  filter: 'FILTER',
  envelope: 'ENVELOPE',
  buffer: 'BUFFER',
};

/** Names addresses, and remembers which items need a label for that. */
export class Labels {
  readonly used = new Set<number>();

  constructor(private readonly layout: Layout) {}

  /** The label of the item that starts at `offset`. */
  nameAt(offset: number): string {
    const prefix = PREFIXES[this.layout.items[offset]?.section ?? 'array'];
    return `${prefix}_${offset.toString(16).toUpperCase().padStart(4, '0')}`;
  }

  /** An expression for any address: within an item, or past the end of the sequence. */
  expression(address: number): string {
    if (address >= this.layout.bytes.length) return `_seq_start + ${hex(address)}`;
    const start = this.layout.startOf(address);
    this.used.add(start);
    return start === address ? this.nameAt(start) : `${this.nameAt(start)} + ${address - start}`;
  }
}
