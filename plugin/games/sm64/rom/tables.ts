/* The tables that divide the linked files. A ROM's and a build's are read alike. */
import { ByteReader } from '../../../support/binary';
import { Fault, hex } from '../../../support/diagnostics';
import type { Span } from '../pipeline/assets';
import { MOST_ROWS } from './limits';

/** The first field of a table before sh. */
const KINDS = { banks: 1, samples: 2, sequences: 3 };
const SHINDOU_ROW = 16;
const BANK_HEADER = 16;

/** The linked files. Each reader starts at its file's first byte, and may go on past its last. */
export interface LinkedSound {
  ctl: ByteReader;
  tbl: ByteReader;
  sequences: ByteReader;
  bankSets: ByteReader;
  /** From sh on, the tables lie apart from what they divide. */
  headers?: { ctl: ByteReader; tbl: ByteReader; sequences: ByteReader };
}

export interface BankRow {
  /** With the header that it has before sh. */
  whole: ByteReader;
  /** What the bank's own pointers count from. */
  body: ByteReader;
  instruments: number;
  drums: number;
  /** An index into `sampleBanks`. */
  sampleBank: number;
}

export interface BankTables {
  banks: BankRow[];
  sampleBanks: ByteReader[];
}

export interface SequenceRow extends Span {
  data: ByteReader;
  /** In the order of `sequences.json`. */
  banks: number[];
}

const damaged = (message: string, reader: ByteReader, at = 0) =>
  new Fault('rom-table-damaged', message, reader.place(at), {
    hint: 'the file may be of another version, or a mod that has moved its sound',
  });

/** A part of `data`, which is checked to lie inside it. */
export function partOf(data: ByteReader, { offset, size }: Span, what: string): ByteReader {
  if (offset + size <= data.length) return data.seek(offset).slice(size);
  throw damaged(
    `${what} ends at ${hex(offset + size)}, past the ${hex(data.length)} bytes that hold it`,
    data,
  );
}

/** `extra` is what a row has from sh on: a bank's sample bank, and its counts of instruments and drums. */
function readRows(data: ByteReader, header: ByteReader | undefined, kind: keyof typeof KINDS) {
  const table = (header ?? data).seek(0);
  if (!header && table.u16() !== KINDS[kind])
    throw damaged(`the table of ${kind} does not start here`, table);
  const count = table.u16();
  if (count === 0 || count > MOST_ROWS) throw damaged(`the table of ${kind} has ${count} rows`, table);
  return Array.from({ length: count }, (_, i) => {
    if (header) table.seek(SHINDOU_ROW * (i + 1));
    return { offset: table.u32(), size: table.u32(), extra: header && table.skip(2).bytes(4) };
  });
}

export function readBankTables({
  ctl,
  tbl,
  headers,
}: Omit<LinkedSound, 'sequences' | 'bankSets'>): BankTables {
  // Before sh, this table has a row for each bank, and banks that share their samples repeat it.
  const sampleRows = readRows(tbl, headers?.tbl, 'samples');
  const placeOf = ({ offset, size }: Span) => `${offset} ${size}`;
  const places = sampleRows.map(placeOf);
  const distinct = headers
    ? sampleRows
    : sampleRows.filter((row, i) => places.indexOf(placeOf(row)) === i).sort((a, b) => a.offset - b.offset);
  const sampleBanks = distinct.map((row, i) => partOf(tbl, row, `sample bank ${i}`));

  const banks = readRows(ctl, headers?.ctl, 'banks').map((row, i): BankRow => {
    const whole = partOf(ctl, row, `bank ${i}`);
    const sampleBank = row.extra?.[0] ?? distinct.findIndex((other) => placeOf(other) === places[i]);
    if (!sampleBanks[sampleBank]) throw damaged(`bank ${i} has no sample bank`, whole);
    if (row.extra) return { whole, body: whole, sampleBank, instruments: row.extra[2], drums: row.extra[3] };
    const [instruments, drums] = [whole.u32(), whole.u32()];
    return {
      whole,
      body: whole.seek(BANK_HEADER).slice(row.size - BANK_HEADER),
      sampleBank,
      instruments,
      drums,
    };
  });
  return { banks, sampleBanks };
}

export function readSequenceRows({ sequences, bankSets, headers }: LinkedSound): SequenceRow[] {
  return readRows(sequences, headers?.sequences, 'sequences').map(({ offset, size }, i) => {
    const count = bankSets.seek(bankSets.seek(2 * i).u16()).u8();
    const banks = [...bankSets.bytes(count)].reverse();
    return { offset, size, data: partOf(sequences, { offset, size }, `sequence ${i}`), banks };
  });
}

/** The size of `sequences.bin` before sh, which its own table tells. */
export function sequencesSize(sequences: ByteReader): number {
  const rows = readRows(sequences, undefined, 'sequences');
  return Math.ceil(Math.max(...rows.map(({ offset, size }) => offset + size)) / 64) * 64;
}
