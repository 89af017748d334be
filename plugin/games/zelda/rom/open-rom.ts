import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { ByteReader } from '../../../support/binary';
import type { ZeldaName } from '../name';
import { Fault, type FileReader, hex, Log, type SourceFile } from '../../../support/diagnostics';
import { countTables, type Segments } from './audio-tables';
import { toBigEndian } from '../../byte-order';
import { cutOff, findFileTable, isFileTable, openFile, readFileTable } from './file-table';
import { GAMES } from './games';
import { type Layout, readChecksums, readLayout, SEGMENT_NAMES } from './layout';

/** The version that is asked for, and the repo's descriptions of it and of the others. */
export interface Wanted {
  game: ZeldaName;
  version: string;
  /** `baseroms/VERSION` */
  folder: string;
  layout: Layout;
  reader: FileReader;
}

/** The debug ROMs were dumped with what followed them on the cartridge, and one with another region. */
const OVERDUMPS: { size: number; region?: string }[] = [
  { size: 0x35cf000, region: 'P' },
  { size: 0x35c3000 },
];
const REGION_OFFSET = 0x3e;
const MOVED_HINT =
  'pick its version with -c; for a mod that moved them, set "extract.addresses" in audio.yml';

/** The audio segments of a ROM, once it has proved to be whole and of the game and version wanted. */
export function openRom(file: SourceFile, wanted: Wanted, log: Log): Segments {
  const rom = toBigEndian(file);
  const { layout } = wanted;
  const headerId = new ByteReader(rom).seek(0x3c).ascii(2);
  checkGame(rom, wanted, (game) => GAMES[game].headerId === headerId);
  const checksum = checkChecksum(rom, wanted);
  if (!isFileTable(rom, layout.fileTable)) throw explainFileTable(rom, wanted);

  const files = readFileTable(rom, layout.fileTable, layout.files.length);
  const open = (name: string, { files: names } = layout) => {
    const index = names.indexOf(name);
    const entry = files[index];
    if (entry) return openFile(rom, entry, name);
    const place = { file: rom.path, offset: layout.fileTable };
    throw new Fault('rom-file-damaged', `the file table has no file ${index}, "${name}"`, place);
  };
  const segments = Object.fromEntries(SEGMENT_NAMES.map((name) => [name, open(name)])) as Segments;
  checkTables(rom.path, segments.code, wanted, (other) =>
    other.fileTable === layout.fileTable ? open('code', other) : undefined,
  );
  if (checksum) {
    const message = `the MD5 sum ${checksum} is not that of ${wanted.version}, so this is a mod or a bad dump`;
    log.warn('rom-checksum', message, { file: rom.path });
  }
  return segments;
}

/** The same from a folder of loose, decompressed files. */
export function openSegments(folder: string, wanted: Wanted): Segments {
  const entries = SEGMENT_NAMES.map((name) => {
    const file = wanted.reader.read(posix.join(folder, name));
    if (!file) throw new Fault('rom-missing', `the folder has no segment "${name}"`, { file: folder });
    return [name, new ByteReader(file)];
  });
  const segments = Object.fromEntries(entries) as Segments;
  checkTables(segments.code.file.path, segments.code, wanted, () => segments.code);
  return segments;
}

function checkGame(rom: SourceFile, wanted: Wanted, fits: (game: ZeldaName) => boolean): void {
  const other = (Object.keys(GAMES) as ZeldaName[]).find((game) => game !== wanted.game && fits(game));
  if (!other) return;
  const message = `the ROM is of the wrong game: ${GAMES[other].title}, not ${GAMES[wanted.game].title}`;
  throw new Fault('rom-wrong-game', message, { file: rom.path });
}

function otherVersions({ reader, folder }: Wanted): { version: string; folder: string }[] {
  const parent = posix.dirname(folder);
  const versions = reader.list(parent).map((version) => ({ version, folder: posix.join(parent, version) }));
  return versions.filter((other) => other.folder !== folder);
}

function wrongVersion(file: string, found: string, { version }: Wanted, hint: string): Fault {
  return new Fault(
    'rom-wrong-version',
    `this is the wrong version: ${found}, not ${version}`,
    { file },
    { hint },
  );
}

/** Returns the ROM's sum if the version has known sums and it is none of them. */
function checkChecksum({ path, bytes }: SourceFile, wanted: Wanted): string | undefined {
  const known = readChecksums(wanted.reader, wanted.folder);
  if (known.length === 0) return undefined;
  const sum = (size: number, region?: string) =>
    createHash('md5')
      .update(bytes.subarray(0, REGION_OFFSET))
      .update(region ?? bytes.subarray(REGION_OFFSET, REGION_OFFSET + 1))
      .update(bytes.subarray(REGION_OFFSET + 1, size))
      .digest('hex');

  const sums: string[] = [];
  for (const { size, region } of [{ size: bytes.length }, ...OVERDUMPS]) {
    if (size > bytes.length) continue;
    sums.push(sum(size, region));
    if (known.includes(sums[sums.length - 1])) return undefined;
  }
  for (const { version, folder } of otherVersions(wanted)) {
    if (readChecksums(wanted.reader, folder).some((other) => sums.includes(other))) {
      throw wrongVersion(path, version, wanted, selectHint(version));
    }
  }
  return sums[0];
}

function selectHint(version: string): string {
  return `pass "-c ${version}", or set "extract: { romVersion: ${version} }" in audio.yml to use its audio`;
}

function explainFileTable(rom: SourceFile, wanted: Wanted): Fault {
  const expected = wanted.layout.fileTable;
  const found = findFileTable(rom);
  if (found === undefined) {
    if (rom.bytes.length < expected + 48) return cutOff(rom, 'before its file table');
    const message = 'there is no file table here or elsewhere, so the ROM is damaged or of another game';
    return new Fault('rom-unknown', message, { file: rom.path, offset: expected });
  }
  checkGame(rom, wanted, (game) => found in GAMES[game].fileTables);
  const version = GAMES[wanted.game].fileTables[found] ?? 'one that is not known';
  return wrongVersion(rom.path, `${version} (its file table is at ${hex(found)})`, wanted, MOVED_HINT);
}

/** One table in its place is enough here: if another is damaged, reading it says how. */
function checkTables(
  file: string,
  code: ByteReader,
  wanted: Wanted,
  codeOf: (layout: Layout) => ByteReader | undefined,
): void {
  const found = countTables(code, wanted.layout);
  if (found === 3) return;
  for (const { version, folder } of otherVersions(wanted)) {
    const fits = new Log().attempt(() => {
      const layout = readLayout(wanted.reader, folder);
      const otherCode = codeOf(layout);
      return otherCode && countTables(otherCode, layout) === 3;
    });
    if (fits) throw wrongVersion(file, version, wanted, selectHint(version));
  }
  if (found > 0) return;
  const message = `the audio tables are not where ${wanted.version} has them, so this is the wrong version or game`;
  throw new Fault('rom-wrong-version', message, { file }, { hint: MOVED_HINT });
}
