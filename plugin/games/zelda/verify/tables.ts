import { type Place, plural } from '../../../support/diagnostics';
import type { Difference } from '../../extractor';
import type { ZeldaAssets } from '../pipeline/assets';
import { type AudioTables, CACHE_POLICIES, MEDIA, NO_BANK, type TableEntry } from '../rom/audio-tables';

type Fields = Record<string, string | number>;

/** A row of one of the game's tables, as the build makes it. */
export interface BuiltRow {
  name: string;
  place: Place;
  /** The object that holds its data, unless it is a pointer. */
  object?: string;
  fields: Fields;
}

/** A table may be written with numbers in place of the engine's names. */
function storage(
  { medium, cachePolicy }: { medium: string; cachePolicy: string },
  target: number,
  index: number,
): Fields {
  return {
    medium: MEDIA[Number(medium)] ?? medium,
    'cache policy': CACHE_POLICIES[Number(cachePolicy)] ?? cachePolicy,
    data: target === index ? 'its own' : `that of row ${target}`,
  };
}

function bankRows({ banks }: ZeldaAssets): BuiltRow[] {
  const rows: BuiltRow[] = [];
  for (const { facts, object } of banks) {
    const { name, index, place } = facts;
    rows[index] = { name, place, object, fields: storage(facts, index, index) };
    for (const pointer of facts.pointers)
      rows[pointer.index] = { name, place: pointer.place, fields: storage(facts, index, pointer.index) };
  }
  return rows;
}

function fontRows({ fonts }: ZeldaAssets): BuiltRow[] {
  const rows: BuiltRow[] = [];
  for (const { facts, object } of fonts) {
    const { name, index, place, numInstruments: instruments, numDrums: drums, numEffects: effects } = facts;
    const banks = {
      samplebank: facts.bank.tableIndex,
      'second samplebank': facts.bankDD?.tableIndex ?? NO_BANK,
    };
    rows[index] = {
      name,
      place,
      object,
      fields: { ...storage(facts, index, index), ...banks, instruments, drums, effects },
    };
  }
  return rows;
}

function sequenceRows({ entries, sequences }: ZeldaAssets): BuiltRow[] {
  return entries.map((entry, index) => {
    const target = entry.pointer ? entries.findIndex(({ id }) => id === entry.name) : index;
    const sequence = sequences.find(({ facts }) => facts.name === entries[target].name);
    const fields = { ...storage(entry, target, index), soundfonts: `[${sequence?.facts.fonts}]` };
    return {
      name: entry.id,
      place: entry.place,
      object: entry.pointer ? undefined : sequence?.object,
      fields,
    };
  });
}

function compareRows<Entry extends TableEntry>(
  kind: string,
  rows: BuiltRow[],
  entries: Entry[],
  more?: (entry: Entry) => Fields,
): Difference[] {
  const differences = rows.flatMap(({ name, place, fields }, index): Difference[] => {
    const entry = entries.at(index);
    const row = `row ${index} of the ${kind} table, ${name},`;
    if (!entry) return [{ message: `${row} is not in the ROM`, place }];
    const original = { ...storage(entry, entry.target, index), ...more?.(entry) };
    const changed = Object.keys(fields).filter((key) => fields[key] !== original[key]);
    const causes = changed.map((key) => `${key} ${fields[key]}, where the ROM has ${original[key]}`);
    const related = [{ message: "the ROM's row is here", place: entry.place }];
    return causes.length > 0 ? [{ message: `${row} differs: ${causes.join('; ')}`, place, related }] : [];
  });
  if (entries.length <= rows.length) return differences;
  const message = `the ${kind} table has ${plural(rows.length, 'row')}, and the ROM's has ${entries.length}`;
  return [...differences, { message, place: entries[rows.length].place }];
}

/** The linker spec decides where each asset lies in its segment, which its row then holds. */
function compareOrder(rows: BuiltRow[], entries: TableEntry[], linked: string[], spec: string): Difference[] {
  const own = rows.flatMap(({ name, object }, index) =>
    object && entries.at(index)?.target === index
      ? { name, position: linked.indexOf(object), start: entries[index].start }
      : [],
  );
  const absent = own
    .filter(({ position }) => position < 0)
    .map(({ name }) => `${name} is in the ROM, but is not linked`);
  const present = own.filter(({ position }) => position >= 0).sort((a, b) => a.position - b.position);
  const early = present.flatMap(({ name, start }, i) =>
    start > present[i + 1]?.start
      ? `${name} is linked before ${present[i + 1].name}, but follows it in the ROM`
      : [],
  );
  return [...absent, ...early].map((message) => ({ message, place: { file: spec } }));
}

/** `linked` is the objects that the linker spec lists, in order, if there is a spec. */
export function compareTables(
  tables: AudioTables,
  assets: ZeldaAssets,
  spec: string,
  linked?: string[],
): Difference[] {
  const rows = { banks: bankRows(assets), fonts: fontRows(assets), sequences: sequenceRows(assets) };
  const kinds = ['banks', 'fonts', 'sequences'] as const;
  return [
    ...compareRows('samplebank', rows.banks, tables.banks),
    ...compareRows('soundfont', rows.fonts, tables.fonts, ({ bank, secondBank, counts }) => ({
      samplebank: bank,
      'second samplebank': secondBank,
      ...counts,
    })),
    ...compareRows('sequence', rows.sequences, tables.sequences, ({ fonts }) => ({
      soundfonts: `[${fonts}]`,
    })),
    ...kinds.flatMap((kind) => (linked ? compareOrder(rows[kind], tables[kind], linked, spec) : [])),
  ];
}
