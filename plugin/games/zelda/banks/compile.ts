import { alignUp } from '../../../support/binary';
import { Fault, type Log, type SourceFile } from '../../../support/diagnostics';
import { type ElfSymbol, writeObject } from '../../../support/elf';
import { Complaints } from '../../../support/xml/source';
import { leftoverBytes } from './buffer-bug';
import { type CompileContext, resolvePath } from './context';
import type { BankEntryFacts, BankFacts } from './facts';
import { LARGEST_BANK } from './limits';
import { describeOversize, loadFile, loadSample } from './load';
import type { BankEntry, Samplebank } from './model';
import { type ParsedBank, parseSamplebank } from './read';

const SECTION = '.rodata';
const ALIGNMENT = 16;

export interface CompiledBank {
  object: Uint8Array;
  facts: BankFacts;
}

interface Piece {
  entry: BankEntry;
  bytes: Uint8Array;
  offset: number;
}

function layOut({ bank, source }: ParsedBank, context: CompileContext, complaints: Complaints) {
  const pieces: Piece[] = [];
  let size = 0;
  for (const entry of bank.entries) {
    const place = () => source.place(entry, 'path');
    const file = loadFile(entry.path, place, context, complaints);
    const sample = file && entry.kind === 'sample' ? loadSample(file, place, complaints) : undefined;
    const bytes = entry.kind === 'sample' ? sample?.frames : file?.bytes;
    if (!bytes) continue;

    // It does no harm until a font uses it, which is an error.
    const oversize = sample && describeOversize(entry.name, sample);
    if (oversize) complaints.warn('sample-size-overflow', oversize, place());
    pieces.push({ entry, bytes, offset: size });
    size = alignUp(size + bytes.length, ALIGNMENT);
    if (size > LARGEST_BANK) {
      throw new Fault('xml-limit', `here the bank passes the limit of ${LARGEST_BANK >> 20} MB`, place());
    }
  }
  return { pieces, size };
}

function join(pieces: Piece[], size: number, bufferBug: boolean): Uint8Array {
  const data = new Uint8Array(size);
  const samples = pieces.filter(({ entry }) => entry.kind === 'sample').map(({ bytes }) => bytes);
  const leftovers = bufferBug && pieces.at(-1)?.entry.kind === 'sample' ? leftoverBytes(samples) : undefined;
  pieces.forEach(({ entry, bytes, offset }, i) => {
    data.set(bytes, offset);
    const end = offset + bytes.length;
    const padding = entry.padding ?? (i === pieces.length - 1 ? leftovers : undefined);
    if (padding) data.set(padding.slice(0, alignUp(end, ALIGNMENT) - end), end);
  });
  return data;
}

function symbolsOf({ name }: Samplebank, pieces: Piece[], size: number): ElfSymbol[] {
  const symbols: ElfSymbol[] = [
    { name: `${name}_Start`, value: 0, section: SECTION, global: true },
    { name: `${name}_Size`, value: size, global: true },
  ];
  for (const { entry, offset } of pieces) {
    if (entry.kind !== 'sample') continue;
    symbols.push(
      { name: `${name}_${entry.name}_Abs`, value: offset, section: SECTION, global: true },
      { name: `${name}_${entry.name}_Off`, value: offset, global: true },
    );
  }
  return symbols;
}

function factsOf({ bank, source }: ParsedBank, pieces: Piece[], size: number, buildDir: string): BankFacts {
  const { name, index, medium, cachePolicy } = bank;
  const pointers = bank.pointers.map((pointer) => ({ ...pointer, place: source.place(pointer, 'index') }));
  const entries = pieces.map(({ entry, bytes, offset }): BankEntryFacts => {
    const path = resolvePath(entry.path, buildDir);
    return { kind: entry.kind, name: entry.name, path, offset, size: bytes.length };
  });
  const places = { place: source.place(bank, 'index'), namePlace: source.place(bank, 'name') };
  return { name, index, medium, cachePolicy, size, pointers, entries, ...places };
}

/** A bank's object from its XML and the files that it names. */
export function compileSamplebank(
  file: SourceFile,
  context: CompileContext,
  log: Log,
): CompiledBank | undefined {
  const errorsBefore = log.errorCount;
  const { parsed, log: reading } = parseSamplebank(file);
  for (const item of reading.items) log.add(item);
  const layout = parsed && log.attempt(() => layOut(parsed, context, new Complaints(log)));
  if (!parsed || !layout || log.errorCount > errorsBefore) return undefined;

  const { pieces, size } = layout;
  const bytes = join(pieces, size, context.matching && parsed.bank.bufferBug === true);
  const object = writeObject({
    sections: [{ name: SECTION, kind: 'rodata', alignment: ALIGNMENT, bytes }],
    symbols: symbolsOf(parsed.bank, pieces, size),
  });
  return { object, facts: factsOf(parsed, pieces, size, context.buildDir) };
}
