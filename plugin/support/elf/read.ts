import { ByteReader } from '../binary';
import { Fault, type SourceFile } from '../diagnostics';
import {
  ABSOLUTE_SECTION,
  type ElfObject,
  type ElfSection,
  type ElfSymbol,
  IDENTITY,
  RELOCATION_BY_WIDTH,
  SectionFlag,
  SectionType,
  SymbolType,
} from './object';

const SECTION_TABLE_OFFSET_AT = 32;
const SECTION_COUNT_AT = 48;

function stringAt(table: Uint8Array | undefined, at: number): string {
  if (!table) return '';
  const end = table.indexOf(0, at);
  return Buffer.from(table.subarray(at, end < 0 ? undefined : end)).toString();
}

function readSectionHeaders(file: SourceFile) {
  const reader = new ByteReader(file);
  const count = reader.seek(SECTION_COUNT_AT).u16();
  const namesIndex = reader.u16();
  reader.seek(reader.seek(SECTION_TABLE_OFFSET_AT).u32());
  const headers = Array.from({ length: count }, () => {
    const [nameAt, type, flags, , offset, size, link, info, alignment] = Array.from({ length: 10 }, () =>
      reader.u32(),
    );
    const body = new ByteReader(file).seek(offset).slice(type === SectionType.nobits ? 0 : size);
    return { nameAt, type, flags, link, info, alignment, body, bytes: body.file.bytes };
  });
  return headers.map((header) => ({ ...header, name: stringAt(headers[namesIndex]?.bytes, header.nameAt) }));
}

function kindOf(type: number, flags: number): ElfSection['kind'] {
  if (type === SectionType.note) return 'note';
  if (!(flags & SectionFlag.alloc)) return 'other';
  return flags & SectionFlag.write ? 'data' : 'rodata';
}

export function readObject(file: SourceFile): ElfObject {
  if (IDENTITY.some((byte, i) => file.bytes[i] !== byte)) {
    throw new Fault('object-invalid', 'this is not a big-endian ELF32 object', { file: file.path });
  }
  const headers = readSectionHeaders(file);
  const sections = new Map<number, ElfSection>();
  headers.forEach(({ name, type, flags, alignment, bytes }, i) => {
    if (type !== SectionType.progbits && type !== SectionType.note) return;
    sections.set(i, { name, kind: kindOf(type, flags), alignment, bytes });
  });

  const symbols: ElfSymbol[] = [];
  const symbolNames: string[] = [];
  const symtab = headers.find(({ type }) => type === SectionType.symtab);
  while (symtab?.body.remaining) {
    const { body } = symtab;
    const name = stringAt(headers[symtab.link]?.bytes, body.u32());
    const [value, size, info, , index] = [body.u32(), body.u32(), body.u8(), body.u8(), body.u16()];
    const section = index === ABSOLUTE_SECTION ? undefined : headers[index]?.name;
    const isSection = (info & 15) === SymbolType.section;
    symbolNames.push(isSection ? (section ?? '') : name);
    if (index !== 0 && !isSection) symbols.push({ name, value, section, global: info >> 4 !== 0, size });
  }

  for (const { type, info, body } of headers) {
    const target = sections.get(info);
    if (type !== SectionType.rel || !target) continue;
    target.relocations = [];
    while (body.remaining) {
      const [offset, detail] = [body.u32(), body.u32()];
      const width = (detail & 0xff) === RELOCATION_BY_WIDTH[2] ? 2 : 4;
      target.relocations.push({ offset, symbol: symbolNames[detail >>> 8], width });
    }
  }
  return { sections: [...sections.values()], symbols };
}
