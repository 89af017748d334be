import { deflateRawSync } from 'node:zlib';
import { alignUp, ByteWriter } from '../../../../support/binary';
import { CACHE_POLICIES, MEDIA } from '../audio-tables';

const CODE_ADDRESS = 0x80010000;
/** The tables keep their places whatever they hold, as they do in one version of a game. */
export const TABLES = {
  gSoundFontTable: 0x100,
  gSequenceFontTable: 0x500,
  gSequenceTable: 0x700,
  gSampleBankTable: 0xb00,
};
export const FILE_TABLE = 0x1100;
export const FILES = ['makerom', 'boot', 'dmadata', 'Audiobank', 'Audioseq', 'Audiotable', 'unused', 'code'];

/**
 * The four segments of a game. Each row of `banks`, `fonts` and `sequences` has `bytes` or a `pointer` index;
 * a font's has `bank`, `secondBank` and `counts`, and a sequence's its `fonts`.
 */
export function packSegments({ banks, fonts, sequences }) {
  const code = new Uint8Array(0x1000).map((_, i) => (i < 0x100 ? i * 7 : 0));
  const segment = (rows, at) => {
    const data = new ByteWriter();
    const table = new ByteWriter().u16(rows.length).fill(14);
    for (const row of rows) {
      const { bytes = [], medium = 'MEDIUM_CART', cachePolicy = 'CACHE_LOAD_TEMPORARY', counts } = row;
      table.u32(row.pointer ?? data.length).u32(bytes.length);
      table.u8(MEDIA.indexOf(medium)).u8(CACHE_POLICIES.indexOf(cachePolicy));
      if (counts)
        table.bytes([row.bank, row.secondBank ?? 255, counts.instruments, counts.drums]).u16(counts.effects);
      table.align(16);
      data.bytes(bytes).align(16);
    }
    code.set(table.finish(), at);
    return data.finish();
  };
  const lists = new ByteWriter().fill(2 * sequences.length);
  sequences.forEach((row, i) =>
    lists
      .setU16(2 * i, lists.length)
      .u8(row.fonts.length)
      .bytes(row.fonts),
  );
  code.set(lists.finish(), TABLES.gSequenceFontTable);
  return {
    Audiobank: segment(fonts, TABLES.gSoundFontTable),
    Audioseq: segment(sequences, TABLES.gSequenceTable),
    Audiotable: segment(banks, TABLES.gSampleBankTable),
    code,
  };
}

/** A ROM with `code` compressed by `compress`, or stored if that is null. */
export function packRom(segments, { compress = yaz0, fileTable = FILE_TABLE, gameId = '' } = {}) {
  const header = Buffer.alloc(0x1060);
  header.writeUInt32BE(0x80371240);
  header.write(gameId, 0x3c);
  const boot = new Uint8Array(fileTable - header.length);
  const files = { makerom: header, boot, dmadata: new Uint8Array(16 * (FILES.length + 1)), ...segments };
  const rom = new ByteWriter();
  const table = new ByteWriter();
  let address = 0;
  for (const name of FILES) {
    const bytes = files[name];
    const size = bytes?.length ?? 16;
    const packed = name === 'code' && compress?.(bytes);
    table.u32(address).u32(address + size);
    address += alignUp(size, 16);
    if (!bytes) table.fill(8, 0xff);
    else {
      table.u32(rom.length);
      rom.bytes(packed || bytes).align(16);
      table.u32(packed ? rom.length : 0);
    }
  }
  const bytes = Buffer.from(rom.finish());
  bytes.set(table.finish(), fileTable);
  return bytes;
}

/** The two files of `baseroms/VERSION` that describe such a ROM. `shift` makes another version of it. */
export function layoutFiles(folder, { fileTable = FILE_TABLE, shift = 0 } = {}) {
  const variables = Object.entries(TABLES).map(
    ([name, at]) => `  ${name}: 0x${(CODE_ADDRESS + at + shift).toString(16)}\n`,
  );
  const rows = FILES.map((name) => `${name},${name === 'code' ? CODE_ADDRESS.toString(16) : ''}\n`);
  return {
    [`${folder}/config.yml`]: `dmadata_start: 0x${fileTable.toString(16)}\nvariables:\n${variables.join('')}`,
    [`${folder}/segments.csv`]: `Name,VRAM start\n${rows.join('')}`,
  };
}

export const deflate = (bytes) => deflateRawSync(bytes);

/** Greedy, and slow beyond a few kilobytes. */
export function yaz0(bytes) {
  const out = new ByteWriter().ascii('Yaz0').u32(bytes.length).fill(8);
  for (let at = 0; at < bytes.length;) {
    const flagsAt = out.u8(0).length - 1;
    let flags = 0;
    for (let bit = 0x80; bit > 0 && at < bytes.length; bit >>= 1) {
      let [length, distance] = [0, 0];
      for (let back = 1; back <= Math.min(at, 0x1000) && length < 273; back++) {
        let same = 0;
        while (same < 273 && at + same < bytes.length && bytes[at + same] === bytes[at + same - back]) same++;
        if (same > length) [length, distance] = [same, back];
      }
      if (length < 3) {
        flags |= bit;
        out.u8(bytes[at++]);
        continue;
      }
      if (length < 18) out.u16(((length - 2) << 12) | (distance - 1));
      else out.u16(distance - 1).u8(length - 18);
      at += length;
    }
    out.setU8(flagsAt, flags);
  }
  return out.finish();
}
