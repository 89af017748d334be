import type { Decoded } from '../instructions/decode';
import type { CodeSection, Section, Target } from '../instructions/types';
import type { Kit } from '../instructions/dialect';

export interface CodeItem {
  section: CodeSection;
  size: number;
  decoded: Decoded;
  /** From the first path that reached it. They choose names, never values. */
  sound: { font: number; kit: Kit | undefined; slot: number };
}

export interface DataItem {
  section: Exclude<Section, CodeSection>;
  size: number;
  decoded?: undefined;
}

/** One line of the text: an instruction, a table's entry, an envelope's point, a filter, or plain bytes. */
export type Item = CodeItem | DataItem;

/** Which item each byte of a sequence belongs to. The first claim to a byte wins, so items never overlap. */
export class Layout {
  /** By the offset at which each starts. */
  readonly items: (Item | undefined)[];
  /** The addresses that something points at. */
  readonly referenced = new Set<number>();
  /** The addresses at which a script, a subroutine or a piece of data begins. */
  readonly heads = new Set<number>();
  /** What instructions and tables say is at an address that holds no code. */
  readonly data = new Map<number, Target>();
  /** Where code starts that nothing reaches, and whose section is therefore a guess. */
  readonly guessed = new Set<number>();
  /** Why the bytes at an offset may mean something else than their item says. */
  readonly doubts = new Map<number, string>();
  private readonly claimed: Uint8Array;

  constructor(readonly bytes: Uint8Array) {
    this.items = new Array<Item | undefined>(bytes.length).fill(undefined);
    this.claimed = new Uint8Array(bytes.length);
  }

  isFree(offset: number, size = 1): boolean {
    for (let at = offset; at < offset + size; at++) if (this.claimed[at] !== 0) return false;
    return true;
  }

  claim(offset: number, item: Item): boolean {
    if (!this.isFree(offset, item.size)) return false;
    this.items[offset] = item;
    for (let at = offset; at < offset + item.size; at++) this.claimed[at] = 1;
    return true;
  }

  /** The start of the item that holds a byte. A free byte is its own start. */
  startOf(offset: number): number {
    let start = offset;
    while (this.claimed[start] === 1 && !this.items[start]) start--;
    return start;
  }

  /** The end of the free bytes at `offset`, or the next address among them that something points at. */
  endOfRun(offset: number): number {
    let end = offset + 1;
    while (this.isFree(end) && !this.referenced.has(end)) end++;
    return end;
  }

  u16(offset: number): number {
    return (this.bytes[offset] << 8) | this.bytes[offset + 1];
  }

  s16(offset: number): number {
    return (this.u16(offset) << 16) >> 16;
  }

  isZero(start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (this.bytes[at] !== 0) return false;
    return true;
  }
}
