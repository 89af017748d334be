/** A relocatable object, as much of it as audio needs. */
export interface ElfObject {
  sections: ElfSection[];
  symbols: ElfSymbol[];
}

export interface ElfSection {
  name: string;
  /** `data` is loaded and writable, `rodata` loaded, and `note` and `other` are for tools alone. */
  kind: 'data' | 'rodata' | 'note' | 'other';
  alignment: number;
  bytes: Uint8Array;
  relocations?: ElfRelocation[];
}

export interface ElfSymbol {
  name: string;
  value: number;
  /** The name of the section that `value` is an offset into. Without one the symbol is absolute. */
  section?: string;
  global: boolean;
  size?: number;
}

/**
 * The linker adds the address of `symbol` to the field at `offset`. A name that the object does not define
 * becomes an undefined symbol, and a section's name stands for its start.
 */
export interface ElfRelocation {
  offset: number;
  symbol: string;
  /** In bytes. */
  width: 2 | 4;
}

export const HEADER_SIZE = 52;
export const SECTION_HEADER_SIZE = 40;
export const SYMBOL_SIZE = 16;
export const RELOCATION_SIZE = 8;
/** The magic number, then 32 bits, big-endian, version 1. */
export const IDENTITY = [0x7f, 0x45, 0x4c, 0x46, 1, 2, 1];
export const ABSOLUTE_SECTION = 0xfff1;
export const SectionType = { progbits: 1, symtab: 2, strtab: 3, note: 7, nobits: 8, rel: 9 } as const;
export const SectionFlag = { write: 1, alloc: 2, infoLink: 0x40 } as const;
export const SymbolType = { none: 0, object: 1, section: 3 } as const;
/** R_MIPS_16 and R_MIPS_32. */
export const RELOCATION_BY_WIDTH = { 2: 1, 4: 2 } as const;
