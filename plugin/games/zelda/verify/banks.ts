import { hex } from '../../../support/diagnostics';
import { type ElfObject, linkSection } from '../../../support/elf';
import { alignPieces, findDifference } from '../../differences';
import type { Difference } from '../../extractor';
import type { Asset } from '../../pipeline/assets';
import type { BankFacts } from '../banks/facts';
import type { TableEntry } from '../rom/audio-tables';
import { type Built, readBuilt } from './built';

export interface BankComparison {
  differences: Difference[];
  /** Its samples' symbols at the ROM's offsets. A font linked with these does not differ because a sample moved. */
  symbols: ElfObject;
}

export function compareBank(
  { object, facts }: Asset<BankFacts>,
  entry: TableEntry | undefined,
  built: Built,
): BankComparison {
  const bytes = linkSection(readBuilt(built, object), '.rodata');
  const original = entry?.data.file.bytes ?? bytes;
  const aligned = alignPieces(facts.entries, bytes, original);
  const symbols = facts.entries.map(({ name }, i) => ({
    name: `${facts.name}_${name}_Off`,
    value: aligned[i].offset,
    global: true,
  }));

  const differences = facts.entries.flatMap(({ kind, name, path }, i): Difference[] => {
    const { offset, difference } = aligned[i];
    if (!difference) return [];
    const file = built.assets.samples.find((sample) => sample.object === path)?.source ?? path;
    const message = `the ${kind} ${name} of ${facts.name} differs from the ROM's ${difference.words}`;
    const place = entry?.data.place(Math.min(offset + difference.offset, original.length));
    return [{ message, place: { file }, related: [{ message: "the ROM's bytes are here", place }] }];
  });
  const rest = differences.length === 0 && findDifference(bytes, original);
  if (rest) {
    const moved = facts.entries.findIndex(({ offset }, i) => offset !== aligned[i].offset);
    const cause =
      moved < 0
        ? `differs from the ROM's ${rest.words}`
        : `has ${facts.entries[moved].name} at ${hex(facts.entries[moved].offset)}, and the ROM has it at ${hex(aligned[moved].offset)}`;
    differences.push({ message: `the samplebank ${facts.name} ${cause}`, place: facts.namePlace });
  }
  return { differences, symbols: { sections: [], symbols } };
}
