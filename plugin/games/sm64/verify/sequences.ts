import type { Project } from '../../../config/project';
import type { FileReader } from '../../../support/diagnostics';
import { findDifference } from '../../differences';
import type { Difference } from '../../extractor';
import type { Sm64Assets } from '../pipeline/assets';
import type { SequenceRow } from '../rom/tables';
import { inRom } from './place';

const PADDING = 16;

export function compareSequences(
  { sequences, banks }: Sm64Assets,
  rows: SequenceRow[],
  { sequenceTable }: Project,
  reader: FileReader,
): Difference[] {
  const differences: Difference[] = [];
  const names = (numbers: number[]) => `[${numbers.map((n) => banks.at(n)?.bank.name ?? n).join(', ')}]`;
  for (const { index, name, source, object, size, banks: own } of sequences) {
    const row = rows.at(index);
    if (!row?.size) {
      differences.push({
        message: `the ROM has no sequence ${index}, which is ${name} here`,
        place: { file: source },
      });
      continue;
    }
    const bytes = reader.read(object)?.bytes ?? new Uint8Array();
    // Padding holds leftovers of earlier sequences, which are not this one's to answer for.
    const length = size === row.size && size - bytes.length < PADDING ? bytes.length : row.size;
    const found = findDifference(bytes, row.data.file.bytes.subarray(0, length));
    if (found) {
      const message = `the sequence ${name} differs from the ROM's ${found.words}`;
      differences.push({ message, place: { file: source }, related: inRom(row.data, found.offset) });
    }
    if (own.join() !== row.banks.join()) {
      const message = `in bank_sets, ${name} has the banks ${names(own)}, and the ROM gives it ${names(row.banks)}`;
      differences.push({ message, place: { file: sequenceTable } });
    }
  }
  rows.forEach((row, index) => {
    if (row.size === 0 || sequences.some((sequence) => sequence.index === index)) return;
    const message = `the ROM has a sequence ${index}, and the project has none`;
    differences.push({ message, place: { file: sequenceTable }, related: inRom(row.data) });
  });
  return differences;
}
