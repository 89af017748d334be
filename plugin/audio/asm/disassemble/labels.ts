import { hex } from '../../../support/diagnostics';
import type { Section } from '../instructions/types';
import type { Layout } from './layout';

export interface LabelStyle {
  /** The label of the sequence's first byte. */
  start: string;
  name(section: Section, offset: number): string;
}

/** Names addresses, and remembers which items need a label for that. */
export class Labels {
  readonly used = new Set<number>();

  constructor(
    private readonly layout: Layout,
    private readonly style: LabelStyle,
  ) {}

  /** The label of the item that starts at `offset`. */
  nameAt(offset: number): string {
    return this.style.name(this.layout.items[offset]?.section ?? 'array', offset);
  }

  /** An expression for any address: within an item, or past the end of the sequence. */
  expression(address: number): string {
    if (address >= this.layout.bytes.length) return `${this.style.start} + ${hex(address)}`;
    const start = this.layout.startOf(address);
    this.used.add(start);
    return start === address ? this.nameAt(start) : `${this.nameAt(start)} + ${address - start}`;
  }
}
