import { posix } from 'node:path';
import { type Document, parseDocument } from 'yaml';
import type { ExtractSettings } from '../../../config/project';
import { decodeText, Fault, type FileReader, TextFile } from '../../../support/diagnostics';

export const SEGMENT_NAMES = ['code', 'Audiobank', 'Audioseq', 'Audiotable'] as const;
export type SegmentName = (typeof SEGMENT_NAMES)[number];

const TABLE_NAMES = ['gSoundFontTable', 'gSequenceFontTable', 'gSequenceTable', 'gSampleBankTable'] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** Where one version keeps its audio. */
export interface Layout {
  /** The ROM offset of the file table. */
  fileTable: number;
  /** The names of its files, in order. */
  files: string[];
  /** Offsets in `code`. */
  tables: Record<TableName, number>;
}

/** Reads `config.yml` and `segments.csv` in a version's folder. `addresses` win over both. */
export function readLayout(
  reader: FileReader,
  folder: string,
  addresses: ExtractSettings['addresses'] = {},
): Layout {
  const [config, segments] = ['config.yml', 'segments.csv'].map((name) => {
    const path = posix.join(folder, name);
    const file = reader.read(path);
    if (file) return new TextFile(file);
    const hint = 'to use the ROM of another version, set "extract: { romVersion: NAME }" in audio.yml';
    throw new Fault('rom-layout-invalid', `${path} does not exist`, undefined, { hint });
  });
  const { files, codeAddress } = readSegments(segments);
  const document = parseDocument(withoutLongLists(config.text), { uniqueKeys: false, prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new Fault('rom-layout-invalid', error.message, config.placeAt(error.pos[0]));

  const code = addresses.code ?? codeAddress;
  const offsetOf = (name: TableName) =>
    (addresses[name] ?? addressAt(config, document, 'variables', name)) - code;
  return {
    fileTable: addresses.fileTable ?? addressAt(config, document, 'dmadata_start'),
    files,
    tables: Object.fromEntries(TABLE_NAMES.map((name) => [name, offsetOf(name)])) as Layout['tables'],
  };
}

/** These are nearly all of the file, and slow to parse. One comment of their length keeps every offset. */
function withoutLongLists(text: string): string {
  return text.replace(
    /^(?:assets|incbins):\n(?:[ #-].*\n|\n)*/gm,
    (list) => `${'#'.repeat(list.length - 1)}\n`,
  );
}

function addressAt(config: TextFile, document: Document, ...keys: string[]): number {
  const node = document.getIn(keys, true) as { value?: unknown; range?: number[] } | undefined;
  const value = node?.value;
  if (typeof value === 'number' && value >>> 0 === value) return value;
  const problem = node?.range ? 'must be an address, such as 0x80000400' : 'is missing';
  throw new Fault(
    'rom-layout-invalid',
    `"${keys.join('.')}" ${problem}`,
    config.placeAt(node?.range?.[0] ?? 0),
  );
}

function readSegments(csv: TextFile): { files: string[]; codeAddress: number } {
  const [head, ...rows] = csv.text
    .split('\n')
    .map((text, i) => ({
      line: i + 1,
      cells: text.split(',').map((cell) => cell.trim().replace(/^"|"$/g, '')),
    }))
    .filter(({ cells }) => cells.some(Boolean));
  const fault = (line: number, message: string) =>
    new Fault('rom-layout-invalid', message, csv.placeOn(line));
  const [name, address] = ['Name', 'VRAM start'].map((title) => {
    if (!head?.cells.includes(title)) throw fault(head?.line ?? 1, `the column "${title}" is missing`);
    return head.cells.indexOf(title);
  });
  // A row's position is its file's number, so a stray or broken row would shift every later one.
  const stray = rows.find(({ cells }) => !cells[name] || cells.slice(head.cells.length).some(Boolean));
  if (stray) throw fault(stray.line, `a row must have a name, and at most ${head.cells.length} cells`);
  const files = rows.map(({ cells }) => cells[name]);
  const missing = SEGMENT_NAMES.find((segment) => !files.includes(segment));
  if (missing) throw fault(head.line, `the segment "${missing}" is missing`);
  const code = rows[files.indexOf('code')];
  if (!/^(0x)?[\da-f]{1,8}$/i.test(code.cells[address] ?? '')) {
    throw fault(code.line, 'the segment "code" needs its address, such as 8001CE60');
  }
  return { files, codeAddress: parseInt(code.cells[address], 16) };
}

/** The MD5 sums of a version's retail ROMs, compressed or not. */
export function readChecksums(reader: FileReader, folder: string): string[] {
  return reader
    .list(folder)
    .filter((name) => name.endsWith('.md5'))
    .flatMap((name) => {
      const file = reader.read(posix.join(folder, name));
      return (file && /\b[\da-f]{32}\b/.exec(decodeText(file.bytes).toLowerCase())) ?? [];
    });
}
