import { Log, type Place } from '../../../support/diagnostics';
import { type ElfObject, linkSection } from '../../../support/elf';
import { type ByteDifference, findDifference } from '../../differences';
import type { Comparison, Difference } from '../../extractor';
import type { AudioTables, TableEntry } from '../rom/audio-tables';
import { assembleSequence } from '../sequences/assemble';
import { listedObjects } from '../tables/spec';
import { compareBank } from './banks';
import { type Built, readBuilt } from './built';
import { partAt } from './font-parts';
import { compareTables } from './tables';
import { asZelda } from '../name';

/** The entry that holds a row's data. A row that the ROM lacks, or has as a pointer, is the tables' to report. */
function dataEntry<Entry extends TableEntry>(entries: Entry[], index: number): Entry | undefined {
  return entries.at(index)?.target === index ? entries[index] : undefined;
}

function describe(
  subject: string,
  { offset, words }: ByteDifference,
  { data }: TableEntry,
  place: Place,
): Difference {
  const related = [{ message: "the ROM's bytes are here", place: data.place(Math.min(offset, data.length)) }];
  return { message: `${subject} differs from the ROM's ${words}`, place, related };
}

function compareFonts({ fonts }: AudioTables, built: Built, banks: Map<string, ElfObject>): Difference[] {
  return built.assets.fonts.flatMap(({ object, facts }) => {
    const entry = dataEntry(fonts, facts.index);
    const symbols = [facts.bank, facts.bankDD].flatMap((bank) => (bank && banks.get(bank.name)) ?? []);
    const bytes = linkSection(readBuilt(built, object), '.rodata', symbols);
    const difference = entry && findDifference(bytes, entry.data.file.bytes);
    if (!entry || !difference) return [];
    const part = partAt(bytes, facts, difference.offset);
    const words = part ? `in ${part}, ${difference.words}` : difference.words;
    return describe(`the soundfont ${facts.name}`, { ...difference, words }, entry, facts.namePlace);
  });
}

function compareSequences({ sequences }: AudioTables, built: Built): Difference[] {
  const { assets, project, reader } = built;
  return assets.entries.flatMap(({ name, pointer }, index) => {
    const entry = dataEntry(sequences, index);
    const sequence = assets.sequences.find(({ facts }) => facts.name === name);
    if (pointer || !entry || !sequence) return [];
    const difference = findDifference(
      linkSection(readBuilt(built, sequence.object), '.data'),
      entry.data.file.bytes,
    );
    if (!difference) return [];
    const mapped = assembleSequence(
      readBuilt(built, sequence.source),
      { ...asZelda(project), reader, sourceMap: true },
      new Log(),
    );
    const place = mapped?.placeOf(difference.offset) ?? sequence.facts.place;
    return describe(`the sequence ${name}`, difference, entry, place);
  });
}

/** Every way in which a build's audio is not the ROM's. */
export function compareWithRom(tables: AudioTables, built: Built): Comparison {
  const { assets, project, reader } = built;
  const banks = assets.banks.map((bank) => ({
    name: bank.facts.name,
    ...compareBank(bank, dataEntry(tables.banks, bank.facts.index), built),
  }));
  const linked = listedObjects({ ...project, reader }, new Log());
  const samples = assets.banks.flatMap(({ facts }) => facts.entries.filter(({ kind }) => kind === 'sample'));
  return {
    counts: {
      sample: samples.length,
      samplebank: banks.length,
      soundfont: assets.fonts.length,
      sequence: assets.entries.filter(({ pointer }) => !pointer).length,
    },
    differences: [
      ...banks.flatMap(({ differences }) => differences),
      ...compareFonts(tables, built, new Map(banks.map(({ name, symbols }) => [name, symbols]))),
      ...compareSequences(tables, built),
      ...compareTables(tables, assets, project.spec, linked && [...linked]),
    ],
  };
}
