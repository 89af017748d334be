import { hex, plural } from '../../../support/diagnostics';
import { alignPieces, findDifference } from '../../differences';
import type { Difference } from '../../extractor';
import type { PlacedBank, PlacedSampleBank, Sm64Assets } from '../pipeline/assets';
import { type BankPart, readBankContents } from '../rom/bank-reader';
import type { BankRow, BankTables } from '../rom/tables';
import { inRom } from './place';

interface Both {
  built: BankTables;
  original: BankTables;
}

/** By sample bank: where the ROM has the sample that was built at an address. */
type Addresses = Map<number, number>[];

/** The ROM's sample bank for one of ours: the one that the first bank to use it has there. */
function counterpart({ banks }: Sm64Assets, { original }: Both, sampleBank: number): number | undefined {
  return original.banks.at(banks.findIndex((bank) => bank.sampleBank === sampleBank))?.sampleBank;
}

export function compareSamples(assets: Sm64Assets, both: Both, sources: Map<string, string>) {
  const differences: Difference[] = [];
  const addresses: Addresses = assets.sampleBanks.map((bank, index) => {
    const number = counterpart(assets, both, index);
    // The bank that uses it is named as one that the ROM lacks.
    if (number === undefined) return new Map();
    const original = both.original.sampleBanks[number];
    const pieces = bank.samples.map(({ offset, size }) => ({ offset: offset - bank.offset, size }));
    const found = alignPieces(pieces, both.built.sampleBanks[index].file.bytes, original.file.bytes);
    const theirs = new Map(
      both.original.banks
        .filter(({ sampleBank }) => sampleBank === number)
        .flatMap((row) => readBankContents(row).samples.map(({ address, size }) => [address, size] as const)),
    );
    found.forEach(({ offset, difference }, i) => {
      const { name, object, size } = bank.samples[i];
      // Bytes that are found may be only the start of the ROM's sample.
      const length = theirs.get(offset) ?? size;
      const sizes = `it has ${hex(size)} bytes where the ROM has ${hex(length)}`;
      if (!difference && Math.abs(length - size) < 2) return;
      differences.push({
        message: `the sample ${name} differs from the ROM's${difference ? ` ${difference.words}` : `: ${sizes}`}`,
        place: { file: sources.get(object) ?? object },
        related: inRom(original, offset + (difference?.offset ?? 0)),
      });
    });
    const isInOrder = found.every(({ offset }, i) => i === 0 || offset > found[i - 1].offset);
    const allFound = found.every(({ difference }) => !difference);
    if (theirs.size !== pieces.length || (allFound && !isInOrder)) {
      const message =
        theirs.size === pieces.length
          ? `the samples of ${bank.name} are in another order than the ROM's; their names decide it`
          : `the banks use ${plural(pieces.length, 'sample')} of ${bank.name}, and the ROM's use ${theirs.size}`;
      differences.push({ message, related: inRom(original) });
    }
    return new Map(pieces.map(({ offset }, i) => [offset, found[i].offset]));
  });
  return { differences, addresses };
}

function describe(part: BankPart | undefined, { bank }: PlacedBank, samples: PlacedSampleBank): string {
  if (!part) return 'its header or its list of instruments';
  if (part.kind === 'instrument')
    return `the instrument ${bank.instruments[bank.slots[part.index] ?? 0].name}`;
  if (part.kind === 'drum') return `drum ${part.index}`;
  if (!('address' in part)) return part.kind === 'envelope' ? 'an envelope' : `its ${part.kind}`;
  const sample = samples.samples.find(({ offset }) => offset - samples.offset === part.address);
  return `the ${part.kind} of the sample ${sample?.name}`;
}

/** A bank's bytes, with its samples at the addresses that they have in the ROM. */
function relinked({ whole, body }: BankRow, parts: BankPart[], addresses: Map<number, number>): Uint8Array {
  const bytes = Buffer.from(whole.file.bytes);
  const bodyStart = whole.length - body.length;
  for (const part of parts)
    if (part.kind === 'header')
      bytes.writeUInt32BE(addresses.get(part.address) ?? part.address, bodyStart + part.offset + 4);
  return bytes;
}

export function compareBanks(assets: Sm64Assets, both: Both, addresses: Addresses): Difference[] {
  const differences = assets.banks.flatMap((placed, index): Difference[] => {
    const [built, original] = [both.built.banks[index], both.original.banks.at(index)];
    const place = { file: placed.source };
    const { name } = placed.bank;
    if (!original) return [{ message: `the ROM has no bank ${index}, which is ${name} here`, place }];
    const { parts } = readBankContents(built);
    const found = findDifference(
      relinked(built, parts, addresses[placed.sampleBank]),
      original.whole.file.bytes,
    );
    if (!found) return [];
    const inBody = found.offset - (built.whole.length - built.body.length);
    const part = describe(
      parts.findLast(({ offset }) => offset <= inBody),
      placed,
      assets.sampleBanks[placed.sampleBank],
    );
    const message = `the bank ${name} differs from the ROM's in ${part}, ${found.words}`;
    return [{ message, place, related: inRom(original.whole, found.offset) }];
  });
  const lacking = both.original.banks.slice(assets.banks.length).map(({ whole }, i) => ({
    message: `the ROM has a bank ${assets.banks.length + i}, and the project has none`,
    related: inRom(whole),
  }));
  return [...differences, ...lacking];
}
