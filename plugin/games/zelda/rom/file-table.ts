import { ByteReader } from '../../../support/binary';
import { Fault, hex, type SourceFile } from '../../../support/diagnostics';
import { decompress } from './decompress';
import { FILE_TABLE_SEARCH, LARGEST_ROM } from './limits';

const ENTRY_SIZE = 16;
/** The ROM address of a file that takes no room. */
const ABSENT = 0xffffffff;

export interface RomFile {
  /** The offset of its entry in the ROM. */
  entry: number;
  /** Once decompressed. */
  size: number;
  start: number;
  end: number;
  compressed: boolean;
}

/** A table starts with the ROM's header at address 0, then the boot code, then the table itself. */
export function isFileTable(rom: SourceFile, offset: number): boolean {
  if (offset + 3 * ENTRY_SIZE > rom.bytes.length) return false;
  const data = new ByteReader(rom);
  const word = (index: number) => data.seek(offset + 4 * index).u32();
  return word(0) === 0 && word(1) > 0 && word(2) === 0 && word(4) === word(1) && word(8) === offset;
}

export function findFileTable(rom: SourceFile): number | undefined {
  for (let offset = 0; offset < Math.min(FILE_TABLE_SEARCH, rom.bytes.length); offset += ENTRY_SIZE) {
    if (isFileTable(rom, offset)) return offset;
  }
  return undefined;
}

/** The first `count` files, or as many as the table has. A file that takes no room is `undefined`. */
export function readFileTable(rom: SourceFile, offset: number, count: number): (RomFile | undefined)[] {
  const data = new ByteReader(rom).seek(offset);
  const files: (RomFile | undefined)[] = [];
  while (files.length < count) {
    if (data.remaining < ENTRY_SIZE) throw cutOff(rom, 'inside its file table');
    const entry = data.position;
    const [first, last, start, packedEnd] = [data.u32(), data.u32(), data.u32(), data.u32()];
    if (last === 0) break;
    const size = last - first;
    const end = packedEnd || start + size;
    if (start !== ABSENT && (size < 0 || size > LARGEST_ROM || end < start || end > LARGEST_ROM)) {
      const bounds = `${hex(first)} to ${hex(last)}, stored from ${hex(start)} to ${hex(end)}`;
      throw new Fault('rom-file-damaged', `file ${files.length} cannot span ${bounds}`, data.place(entry));
    }
    files.push(start === ABSENT ? undefined : { entry, size, start, end, compressed: packedEnd !== 0 });
  }

  const beyond = files.findIndex((file) => file && file.end > rom.bytes.length);
  if (beyond < 0) return files;
  const stored = files.filter((file) => file !== undefined);
  // Files lie in the table's order, so a cut always takes the last of them.
  const { end } = stored[stored.length - 1];
  if (end > rom.bytes.length) throw cutOff(rom, `but its files need ${end}`);
  const file = files[beyond] as RomFile;
  const message = `file ${beyond} ends at ${hex(file.end)}, but the ROM ends at ${hex(rom.bytes.length)}`;
  throw new Fault('rom-file-damaged', message, data.place(file.entry));
}

export function cutOff(rom: SourceFile, where: string): Fault {
  const message = `the ROM is cut off: it ends after ${rom.bytes.length} bytes, ${where}`;
  return new Fault('rom-truncated', message, { file: rom.path }, { hint: 'copy or dump it again' });
}

/** Places in a stored file are offsets in the ROM; in a compressed one they count from its own start. */
export function openFile(rom: SourceFile, file: RomFile, name: string): ByteReader {
  const stored = new ByteReader(rom).seek(file.start).slice(file.end - file.start);
  if (!file.compressed) return stored;
  return new ByteReader({ path: `${rom.path} (${name})`, bytes: decompress(stored, name, file.size) });
}
