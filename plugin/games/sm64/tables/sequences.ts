import { Fault } from '../../../support/diagnostics';
import type { Span } from '../pipeline/assets';
import { contain } from './container';
import { LeftoverWriter } from './leftovers';
import { type Machine, StructWriter } from './machine';

export interface LinkedSequence {
  name: string;
  data: Uint8Array;
  banks: number[];
}

/** By number. An empty one keeps its row in the tables. */
export type Slots = readonly (LinkedSequence | undefined)[];

/** Gives `sequences.bin`, for Shindou its header too, and the span of each slot. */
export function linkSequences(slots: Slots, machine: Machine) {
  const writer = new LeftoverWriter(0x20000);
  const { out } = writer;
  const rows = slots.map((slot): Span => {
    const offset = out.length;
    if (!slot) return { offset, size: 0 };
    out.bytes(slot.data);
    // In the retail Shindou ROM, this one alone is padded with zeros.
    writer.endEntry(offset, machine.shindou && slot.name.startsWith('17') ? 'zeros' : 'leftovers');
    return { offset, size: out.length - offset };
  });
  const { outputs, start } = contain('sequences', rows, out.finish(), machine);
  return { outputs, spans: rows.map(({ offset, size }): Span => ({ offset: start + offset, size })) };
}

/** An offset for each slot, and there a count and the banks. They are reversed, since the engine starts with the last. */
export function bankSets(slots: Slots, machine: Machine): Uint8Array {
  const out = new StructWriter(machine).fill(2 * slots.length);
  slots.forEach((slot, index) => {
    const banks = slot?.banks ?? [];
    if (out.length > 0xffff)
      throw new Fault('table-overflow', 'the lists of banks in sequences.json take more than 64 KiB');
    out
      .setU16(2 * index, out.length)
      .u8(banks.length)
      .bytes([...banks].reverse());
  });
  return out.align(16).finish();
}
