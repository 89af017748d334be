import { alignUp } from '../../../support/binary';
import type { Span } from '../pipeline/assets';
import { type Machine, StructWriter } from './machine';

/** `policy` is how the Shindou engine caches an entry. Before it, `spare` zero bytes follow the data. */
const KINDS = {
  ctl: { magic: 1, policy: 3, spare: 1 },
  tbl: { magic: 2, policy: 4, spare: 1 },
  sequences: { magic: 3, policy: 3, spare: 0 },
};
const CARTRIDGE = 2;

/** Its span is in the data. Only Shindou's header of the banks has a use for `extra`. */
export type Row = Span & { extra?: [number, number] };

export interface Container {
  /** The file, and for Shindou its header. */
  outputs: Uint8Array[];
  /** Where the data starts in the file. */
  start: number;
}

/** Puts a table of `rows` before the data, or for Shindou beside it. */
export function contain(
  kind: keyof typeof KINDS,
  rows: readonly Row[],
  data: Uint8Array,
  machine: Machine,
): Container {
  const { magic, policy, spare } = KINDS[kind];
  if (machine.shindou) {
    const header = new StructWriter(machine).u16(rows.length).align(16);
    for (const { offset, size, extra = [0, 0] } of rows)
      header.pointer(offset).u32(size).u8(CARTRIDGE).u8(policy).u16(extra[0]).u16(extra[1]).pad();
    return { outputs: [data, header.finish()], start: 0 };
  }
  const pointerSize = machine.pointerBits / 8;
  const start = alignUp(pointerSize * (1 + 2 * rows.length), 16);
  const out = new StructWriter(machine, start + data.length + 64).u16(magic).u16(rows.length);
  for (const { offset, size } of rows) out.pointer(start + offset).u32(size);
  return { outputs: [out.align(16).bytes(data).fill(spare).align(64).finish()], start };
}
