import { ByteWriter } from '../binary';
import { MACHINE_FLAGS } from './abi';
import {
  ABSOLUTE_SECTION,
  type ElfObject,
  type ElfSection,
  HEADER_SIZE,
  IDENTITY,
  RELOCATION_BY_WIDTH,
  RELOCATION_SIZE,
  SECTION_HEADER_SIZE,
  SectionFlag,
  SectionType,
  SYMBOL_SIZE,
  SymbolType,
} from './object';

const RELOCATABLE = 1;
const MIPS = 8;

const KINDS: Record<ElfSection['kind'], { type: number; flags: number }> = {
  data: { type: SectionType.progbits, flags: SectionFlag.alloc | SectionFlag.write },
  rodata: { type: SectionType.progbits, flags: SectionFlag.alloc },
  note: { type: SectionType.note, flags: 0 },
  other: { type: SectionType.progbits, flags: 0 },
};

interface RawSection {
  name: string;
  type: number;
  bytes: Uint8Array;
  alignment: number;
  flags?: number;
  link?: number;
  info?: number;
  entrySize?: number;
}

class StringTable {
  private readonly parts = [''];
  private size = 1;

  add(text: string): number {
    const at = this.size;
    this.parts.push(text);
    this.size += Buffer.byteLength(text) + 1;
    return at;
  }

  finish(): Uint8Array {
    return Buffer.from(`${this.parts.join('\0')}\0`);
  }
}

/** ELF wants every local symbol before the first global one. */
function symbolTable({ sections, symbols }: ElfObject) {
  const names = new StringTable();
  const table = new ByteWriter().fill(SYMBOL_SIZE);
  const indexOf = new Map<string, number>();
  const sectionIndex = new Map(sections.map((section, i) => [section.name, i + 1]));
  const add = (name: string, value: number, size: number, global: boolean, type: number, section: number) => {
    indexOf.set(name, table.length / SYMBOL_SIZE);
    table.u32(type === SymbolType.section ? 0 : names.add(name));
    table.u32(value).u32(size);
    table.u8((global ? 0x10 : 0) | type).u8(0);
    table.u16(section);
  };
  const addDefined = (wantGlobal: boolean) => {
    for (const { name, value, size = 0, global, section } of symbols) {
      if (global !== wantGlobal) continue;
      const index = section === undefined ? ABSOLUTE_SECTION : sectionIndex.get(section);
      if (index === undefined) throw new Error(`symbol ${name} is in ${section}, which the object lacks`);
      add(name, value, size, global, size ? SymbolType.object : SymbolType.none, index);
    }
  };

  for (const [name, index] of sectionIndex) add(name, 0, 0, false, SymbolType.section, index);
  addDefined(false);
  const firstGlobal = table.length / SYMBOL_SIZE;
  addDefined(true);
  for (const { symbol } of sections.flatMap((section) => section.relocations ?? [])) {
    if (!indexOf.has(symbol)) add(symbol, 0, 0, true, SymbolType.none, 0);
  }
  return { symbols: table.finish(), names: names.finish(), indexOf, firstGlobal };
}

function rawSections(object: ElfObject): RawSection[] {
  const { symbols, names, indexOf, firstGlobal } = symbolTable(object);
  const raw: RawSection[] = object.sections.map((section) => ({ ...section, ...KINDS[section.kind] }));
  const symtab = raw.length + 1;
  raw.push(
    {
      name: '.symtab',
      type: SectionType.symtab,
      bytes: symbols,
      alignment: 4,
      link: symtab + 1,
      info: firstGlobal,
      entrySize: SYMBOL_SIZE,
    },
    { name: '.strtab', type: SectionType.strtab, bytes: names, alignment: 1 },
  );
  object.sections.forEach(({ name, relocations }, i) => {
    if (!relocations?.length) return;
    const entries = new ByteWriter();
    for (const { offset, symbol, width } of relocations) {
      entries.u32(offset).u32(((indexOf.get(symbol) ?? 0) << 8) | RELOCATION_BY_WIDTH[width]);
    }
    raw.push({
      name: `.rel${name}`,
      type: SectionType.rel,
      flags: SectionFlag.infoLink,
      bytes: entries.finish(),
      alignment: 4,
      link: symtab,
      info: i + 1,
      entrySize: RELOCATION_SIZE,
    });
  });
  return raw;
}

/** A big-endian MIPS ELF32 relocatable object. */
export function writeObject(object: ElfObject): Uint8Array {
  const sections = rawSections(object);
  const sectionNames = new StringTable();
  const nameOffsets = [...sections.map(({ name }) => name), '.shstrtab'].map((name) =>
    sectionNames.add(name),
  );
  sections.push({ name: '.shstrtab', type: SectionType.strtab, bytes: sectionNames.finish(), alignment: 1 });

  const capacity = sections.reduce((sum, { bytes }) => sum + bytes.length + 16 + SECTION_HEADER_SIZE, 128);
  const out = new ByteWriter(false, capacity).bytes(IDENTITY).align(16);
  out.u16(RELOCATABLE).u16(MIPS).u32(1);
  out.u32(0).u32(0); // no entry point, no program headers
  const tableOffsetAt = out.length;
  out.u32(0).u32(MACHINE_FLAGS.o32);
  out.u16(HEADER_SIZE).u16(0).u16(0).u16(SECTION_HEADER_SIZE);
  out.u16(sections.length + 1).u16(sections.length);

  const offsets = sections.map(({ bytes, alignment }) => {
    const at = out.align(Math.min(alignment, 16)).length;
    out.bytes(bytes);
    return at;
  });
  out.align(4).setU32(tableOffsetAt, out.length).fill(SECTION_HEADER_SIZE);
  sections.forEach(({ type, flags = 0, bytes, link = 0, info = 0, alignment, entrySize = 0 }, i) => {
    const fields = [
      nameOffsets[i],
      type,
      flags,
      0,
      offsets[i],
      bytes.length,
      link,
      info,
      alignment,
      entrySize,
    ];
    for (const field of fields) out.u32(field);
  });
  return out.finish();
}
