import type { Bank } from '../banks/model';
import { sampleIn, serializeBank } from '../banks/serialize';
import type { PlacedSampleBank, Span } from '../pipeline/assets';
import type { SampleLookup } from '../samples/built';
import { contain, type Row } from './container';
import { type Machine, StructWriter } from './machine';

const NO_SECOND_FOLDER = 0xff;

/** The date's digits, read as hexadecimal. */
const decimalCoded = (date = '0') => parseInt(date.replaceAll('-', ''), 16);

/** Lays out the banks, given where their samples lie. */
export function linkBanks(
  banks: readonly Bank[],
  folders: readonly PlacedSampleBank[],
  sampleOf: SampleLookup,
  machine: Machine,
) {
  const out = new StructWriter(machine, 0x20000);
  const rows = banks.map((bank): Row => {
    const index = folders.findIndex(({ name }) => name === bank.sampleBank);
    const folder = folders[index];
    const offsets = new Map(folder.samples.map(({ name, offset }) => [name, offset - folder.offset]));
    const place = (name: string) => ({
      offset: offsets.get(name) ?? 0,
      sample: sampleIn(bank, name, sampleOf),
    });
    const { slots, drums, date } = bank;
    const offset = out.length;
    const shared = banks.some((other) => other !== bank && other.sampleBank === bank.sampleBank);
    if (!machine.shindou) out.u32(slots.length).u32(drums.length).u32(Number(shared)).u32(decimalCoded(date));
    out.bytes(serializeBank(bank, place, machine));
    return {
      offset,
      size: out.length - offset,
      extra: [(index << 8) | NO_SECOND_FOLDER, (slots.length << 8) | drums.length],
    };
  });
  const { outputs, start } = contain('ctl', rows, out.finish(), machine);
  return { outputs, facts: rows.map(({ offset, size }): Span => ({ offset: start + offset, size })) };
}
