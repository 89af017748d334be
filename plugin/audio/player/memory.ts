import { Fault, hex, type Place } from '../../support/diagnostics';
import type { BuiltSequence } from './built-audio';
import { scramble } from './random';

export const signed8 = (value: number) => (value << 24) >> 24;
export const signed16 = (value: number) => (value << 16) >> 16;

/** A sequence's bytes as its scripts change them. Accessors name the instruction at `from` when they fail. */
export class Memory {
  readonly bytes: Uint8Array;
  /** Where the zeros start that pad it to a multiple of 16 bytes. */
  readonly padding: number;
  /** Equal whenever the bytes are. */
  checksum = 0;
  /** The sequences that were loaded over this one, by where they start. */
  private readonly loaded = new Map<number, BuiltSequence>();

  constructor(private readonly sequence: BuiltSequence) {
    this.bytes = new Uint8Array(sequence.data);
    this.padding = this.bytes.findLastIndex((byte) => byte !== 0) + 1;
  }

  u8(at: number, from: number): number {
    this.check(at, 1, 'reads', from);
    return this.bytes[at];
  }

  u16(at: number, from: number): number {
    this.check(at, 2, 'reads', from);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  setU8(at: number, value: number, from: number): void {
    this.check(at, 1, 'writes', from);
    this.checksum ^= scramble((at << 8) | this.bytes[at]) ^ scramble((at << 8) | (value & 0xff));
    this.bytes[at] = value;
  }

  setU16(at: number, value: number, from: number): void {
    this.setU8(at, value >> 8, from);
    this.setU8(at + 1, value, from);
  }

  load(sequence: BuiltSequence, at: number, from: number): void {
    this.check(at, sequence.data.length, `loads the ${sequence.data.length} bytes of ${sequence.path}`, from);
    sequence.data.forEach((byte, i) => this.setU8(at + i, byte, from));
    this.loaded.set(at, sequence);
  }

  placeOf(offset: number): Place {
    const [start, sequence] = [...this.loaded].findLast(
      ([at, { data }]) => offset >= at && offset < at + data.length,
    ) ?? [0, this.sequence];
    return sequence.placeOf?.(offset - start) ?? { file: sequence.path, offset: offset - start };
  }

  check(at: number, size: number, action: string, from: number): void {
    if (at >= 0 && at + size <= this.bytes.length) return;
    const message = `this ${action} at ${hex(at)}, but the sequence ends at ${hex(this.bytes.length)}`;
    throw new Fault('play-outside', message, this.placeOf(from));
  }
}
