import type { ByteReader } from '../../../support/binary';
import { Fault, hex, type Log, type Place } from '../../../support/diagnostics';
import type { FontCounts } from './font-reader';
import type { Layout, SegmentName } from './layout';
import { LARGEST_SEQUENCE, MOST_BANKS, MOST_FONTS, MOST_SEQUENCES, MOST_SHARING } from './limits';

export type Segments = Record<SegmentName, ByteReader>;

export const MEDIA = ['MEDIUM_RAM', 'MEDIUM_UNK', 'MEDIUM_CART', 'MEDIUM_DISK_DRIVE'];
export const CACHE_POLICIES = ['PERMANENT', 'PERSISTENT', 'TEMPORARY', 'EITHER', 'EITHER_NOSYNC'].map(
  (name) => `CACHE_LOAD_${name}`,
);
export const NO_BANK = 255;
const ROW_SIZE = 16;

export interface TableEntry {
  index: number;
  /** The entry that holds the data: this one, unless it is a pointer. */
  target: number;
  /** Where that data starts in its segment. */
  start: number;
  data: ByteReader;
  medium: string;
  cachePolicy: string;
  /** Of the entry itself, in `code`. */
  place: Place;
}

export interface FontEntry extends TableEntry {
  bank: number;
  secondBank: number;
  counts: FontCounts;
}

export interface SequenceEntry extends TableEntry {
  fonts: number[];
}

export interface AudioTables {
  banks: TableEntry[];
  fonts: FontEntry[];
  sequences: SequenceEntry[];
}

const KINDS = {
  samplebank: { table: 'gSampleBankTable', segment: 'Audiotable', most: MOST_BANKS },
  soundfont: { table: 'gSoundFontTable', segment: 'Audiobank', most: MOST_FONTS },
  sequence: { table: 'gSequenceTable', segment: 'Audioseq', most: MOST_SEQUENCES },
} as const;

const damaged = (message: string, place: Place) => new Fault('rom-table-damaged', message, place);

/** How many of the three tables seem to start where the layout says. */
export function countTables(code: ByteReader, { tables }: Layout): number {
  return Object.values(KINDS).filter(({ table, most }) => {
    const at = tables[table];
    if (at < 0 || at + 2 * ROW_SIZE > code.length) return false;
    const count = code.seek(at).u16();
    return count > 0 && count <= most && code.seek(at + 8).u32() === 0 && code.u32() === 0;
  }).length;
}

export function readAudioTables(segments: Segments, layout: Layout, log: Log): AudioTables {
  const { code } = segments;
  const banks = readTable('samplebank', segments, layout, log);

  const fonts = readTable('soundfont', segments, layout, log).map((entry): FontEntry => {
    const at = layout.tables.gSoundFontTable + ROW_SIZE * (entry.index + 1) + 10;
    const [bank, secondBank, instruments, drums] = code.seek(at).bytes(4);
    const unknown = bank >= banks.length ? bank : secondBank === NO_BANK ? 0 : secondBank;
    if (unknown >= banks.length) {
      const message = `soundfont ${entry.index} uses samplebank ${unknown}, but the last is ${banks.length - 1}`;
      throw damaged(message, code.place(at));
    }
    return { ...entry, bank, secondBank, counts: { instruments, drums, effects: code.u16() } };
  });

  const sequences = readTable('sequence', segments, layout, log).map((entry): SequenceEntry => {
    const start = layout.tables.gSequenceFontTable;
    const list = start + code.seek(start + 2 * entry.index).u16();
    // Each list lies past the offsets, and the next table bounds them all.
    const end = Math.min(code.length, ...Object.values(layout.tables).filter((table) => table > start));
    if (list < code.position || list >= end || list + 1 + code.seek(list).u8() > end) {
      const message = `the font list of sequence ${entry.index} lies outside the sequence font table`;
      throw damaged(message, code.place(start + 2 * entry.index));
    }
    const used = [...code.bytes(code.seek(list).u8())];
    const unknown = used.find((font) => font >= fonts.length);
    if (unknown !== undefined) {
      const message = `sequence ${entry.index} uses soundfont ${unknown}, but the last is ${fonts.length - 1}`;
      throw damaged(message, code.place(list));
    }
    return { ...entry, fonts: used };
  });
  return { banks, fonts, sequences };
}

interface Row extends Omit<TableEntry, 'target' | 'data'> {
  size: number;
}

function readTable(kind: keyof typeof KINDS, segments: Segments, layout: Layout, log: Log): TableEntry[] {
  const { table, segment, most } = KINDS[kind];
  const { code, [segment]: data } = segments;
  const at = layout.tables[table];
  const count = code.seek(at).u16();
  if (count < 1 || count > most || at + ROW_SIZE * (count + 1) > code.length) {
    throw damaged(`the ${kind} table cannot hold ${count} entries`, code.place(at));
  }
  const base = code.seek(at + 4).u32();

  const rows = Array.from({ length: count }, (_, index): Row => {
    const place = code.seek(at + ROW_SIZE * (index + 1)).place();
    const [address, size, medium, cachePolicy] = [code.u32(), code.u32(), code.u8(), code.u8()];
    const start = size === 0 ? address : base + address;
    if (!MEDIA[medium] || !CACHE_POLICIES[cachePolicy]) {
      throw damaged(
        `${kind} ${index} has the unknown medium ${medium} or cache policy ${cachePolicy}`,
        place,
      );
    }
    if (size > 0 && start + size > data.length) {
      const span = `${hex(start)} to ${hex(start + size)}`;
      throw damaged(`${kind} ${index} spans ${span}, but ${segment} ends at ${hex(data.length)}`, place);
    }
    if (kind === 'sequence' && size > LARGEST_SEQUENCE) {
      throw damaged(
        `sequence ${index} has ${hex(size)} bytes, and the limit is ${hex(LARGEST_SEQUENCE)}`,
        place,
      );
    }
    return { index, start, size, medium: MEDIA[medium], cachePolicy: CACHE_POLICIES[cachePolicy], place };
  });

  const entries = rows.map(({ start, size, ...row }) => {
    // With no size, the address is the index of another entry.
    const target = size > 0 ? rows[row.index] : rows[start];
    if (size === 0 && (!target?.size || kind === 'soundfont')) {
      const cause = kind === 'soundfont' ? '' : `, and there is no ${kind} ${start} with data to point at`;
      throw damaged(`${kind} ${row.index} has size 0${cause}`, row.place);
    }
    return {
      ...row,
      target: target.index,
      start: target.start,
      data: data.seek(target.start).slice(target.size),
    };
  });
  checkCoverage(kind, rows, data, log);
  return entries;
}

/** A damaged offset or size that stays inside its segment shows as an overlap or as a gap. */
function checkCoverage(kind: string, rows: Row[], data: ByteReader, log: Log): void {
  const sorted = rows.filter((row) => row.size > 0).sort((a, b) => a.start - b.start);
  let total = 0;
  let previous: Row | undefined;
  const skipTo = (end: number) => {
    const start = previous ? previous.start + previous.size : 0;
    if (end > start && data.file.bytes.subarray(start, end).some(Boolean)) {
      log.warn(
        'rom-bytes-unused',
        `${end - start} bytes belong to no ${kind} and are left out`,
        data.place(start),
      );
    }
  };
  for (const row of sorted) {
    const shared = row.start === previous?.start && row.size === previous.size;
    if (previous && !shared && row.start < previous.start + previous.size) {
      throw new Fault(
        'rom-table-damaged',
        `${kind} ${row.index} overlaps ${kind} ${previous.index}`,
        row.place,
        {
          related: [{ message: `the entry of ${kind} ${previous.index}`, place: previous.place }],
        },
      );
    }
    total += row.size;
    if (total > MOST_SHARING * data.length)
      throw damaged(`too many ${kind}s share the same bytes`, row.place);
    skipTo(row.start);
    previous = row;
  }
  skipTo(data.length);
}
