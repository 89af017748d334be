import type { Project } from '../../../config/project';
import { Fault, type Log } from '../../../support/diagnostics';
import { firstAt } from '../../../support/xml/source';
import {
  type AudioTables,
  type FontEntry,
  NO_BANK,
  type SequenceEntry,
  type TableEntry,
} from './audio-tables';
import { BankContents, type FoundSample } from './bank-contents';
import { type BankFile, type BankSource, bankSource, type NamedSample } from './bank-source';
import { type FontContents, readFontContents } from './font-contents';
import type { FontSample } from './font-reader';
import { type FontSource, fontSource } from './font-source';
import { GAMES } from './games';
import type { AssetNames, Names } from './names';
import { soundsOf } from './sounds';
import { TuningSearch } from './tuning-search';
import { asZelda } from '../name';

export type PlanSettings = Pick<Project, 'game' | 'baseNotes' | 'extract'>;

interface Planned<Entry> {
  /** Below `assets/audio`. */
  path: string;
  entry: Entry;
}

export type PlannedBank = BankSource & Planned<TableEntry>;
export type PlannedFont = FontSource & Planned<FontEntry>;
export type PlannedSequence = { names: AssetNames } & Planned<SequenceEntry>;

/** Every source that a ROM's audio comes to, before the slow work of decoding and disassembling. */
export interface Plan {
  banks: PlannedBank[];
  /** Samples and blobs. */
  files: BankFile[];
  fonts: PlannedFont[];
  sequences: PlannedSequence[];
}

/** Returns `undefined` once it has logged an error for every damaged font. */
export function planSources(
  tables: AudioTables,
  names: Names,
  settings: PlanSettings,
  log: Log,
): Plan | undefined {
  const errors = log.errorCount;
  const contents = new Map(
    tables.banks.filter(hasData).map((entry) => [entry.index, new BankContents(entry)]),
  );
  const bankAt = (index: number) => contents.get(tables.banks[index]?.target);
  const read = tables.fonts.flatMap((entry) => log.attempt(() => readFont(entry, bankAt, settings)) ?? []);
  if (log.errorCount > errors) return undefined;

  const search = new TuningSearch(settings.baseNotes);
  const known = [...contents.values()].flatMap((bank) => bank.used());
  const buggy = settings.extract.bufferBug ?? GAMES[asZelda(settings).game].bufferBug;
  const banks = new Map<BankContents | undefined, PlannedBank>();
  for (const [index, bank] of contents) {
    const { entry } = bank;
    const pointers = tables.banks
      .filter((other) => !hasData(other) && other.target === index)
      .map((row) => row.index);
    const input = { entry, pointers, pieces: bank.pieces(known), given: names.banks.get(index) };
    const source = bankSource({ ...input, bufferBug: buggy.includes(index) }, search, log);
    banks.set(bank, { ...source, entry, path: `samplebanks/${source.names.fileName}.xml` });
  }

  const named = new Map([...banks.values()].flatMap((bank) => [...bank.samples]));
  const fonts = read.map(({ entry, font, bank, secondBank, found }): PlannedFont => {
    const source = fontSource(
      {
        entry,
        contents: font,
        bank: banks.get(bank) as PlannedBank,
        secondBank: banks.get(secondBank),
        sampleOf: (header) => named.get(found.get(header) as FoundSample) as NamedSample,
        given: names.fonts.get(entry.index),
      },
      search,
    );
    return { ...source, entry, path: `soundfonts/${source.names.fileName}.xml` };
  });

  const sequences = tables.sequences.filter(hasData).map((entry): PlannedSequence => {
    const own = names.sequences.get(entry.index) ?? {
      name: `Sequence_${entry.index}`,
      fileName: `seq_${entry.index}`,
    };
    return { entry, names: own, path: `sequences/${own.fileName}.seq` };
  });

  const plan = {
    banks: [...banks.values()],
    files: [...banks.values()].flatMap((bank) => bank.files),
    fonts,
    sequences,
  };
  checkClashes(plan, log);
  return log.errorCount > errors ? undefined : plan;
}

function hasData(entry: TableEntry): boolean {
  return entry.target === entry.index;
}

/** Reads a font, and tells its banks of the samples in them. */
function readFont(
  entry: FontEntry,
  bankAt: (index: number) => BankContents | undefined,
  settings: PlanSettings,
) {
  const font = readFontContents(entry.data, entry.counts);
  const bank = trueBank(entry, font, bankAt, settings);
  const secondBank = entry.secondBank === NO_BANK ? undefined : bankAt(entry.secondBank);
  const found = new Map<FontSample, FoundSample>();
  for (const header of font.samples) {
    const place = entry.data.place(header.offset);
    const holder = header.secondBank ? secondBank : bank;
    if (!holder) {
      throw new Fault(
        'rom-font-damaged',
        `a sample is in a second bank, but soundfont ${entry.index} has none`,
        place,
      );
    }
    found.set(header, holder.add(header, place));
  }
  for (const [{ sample }, tuning] of soundsOf(font)) found.get(sample)?.tunings.add(tuning);
  return { entry, font, bank, secondBank, found };
}

/** One retail font names bank 1, but has the offsets of another. A mod's font at its index need not. */
function trueBank(
  entry: FontEntry,
  font: FontContents,
  bankAt: (index: number) => BankContents | undefined,
  settings: PlanSettings,
) {
  const { fontBanks } = settings.extract;
  const rule = (fontBanks ?? GAMES[asZelda(settings).game].fontBanks).find(
    (known) => known.font === entry.index,
  );
  const other = rule && bankAt(rule.bank);
  if (rule && fontBanks && !other) {
    const message = `"extract.fontBanks" gives soundfont ${rule.font} samplebank ${rule.bank}, which the ROM lacks`;
    throw new Fault('config-invalid', message, entry.place);
  }
  const applies =
    other && (fontBanks || (entry.bank === 1 && font.samples.every((sample) => other.holds(sample))));
  return applies ? other : bankAt(entry.bank);
}

/** Case is set aside in file names, since it is on many disks. */
function checkClashes({ banks, files, fonts, sequences }: Plan, log: Log): void {
  const distinct = (what: string, items: [key: string, names: AssetNames][]) => {
    const seen = new Map<string, AssetNames>();
    for (const [key, names] of items) {
      const first = seen.get(key);
      if (!first) seen.set(key, names);
      else {
        const details =
          first.place && names.place ? firstAt(first.place) : { hint: 'the other has it by default' };
        log.error(
          'names-invalid',
          `two assets have the ${what} "${key}"`,
          names.place ?? first.place,
          details,
        );
      }
    }
  };
  const assets = [...banks, ...fonts, ...sequences];
  distinct(
    'file',
    [...assets, ...files].map(({ path, names }) => [path.toLowerCase(), names]),
  );
  distinct(
    'name',
    assets.map(({ names }) => [names.name, names]),
  );
  for (const bank of banks)
    distinct(
      'name',
      bank.names.samples.map((names) => [names.name, names]),
    );
}

/** The names that a plan uses, default ones included. */
export function namesOf({ banks, fonts, sequences }: Plan): Names {
  const byIndex = <T>(assets: { entry: TableEntry; names: T }[]) =>
    new Map(assets.map(({ entry, names }) => [entry.index, names]));
  return { banks: byIndex(banks), fonts: byIndex(fonts), sequences: byIndex(sequences) };
}
