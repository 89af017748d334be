import { Fault, type SourceFile } from '../diagnostics';
import type { ElfObject } from './object';
import { readObject } from './read';

/**
 * The bytes of one section as the game's link leaves them, placed at address 0. `others` supply the
 * symbols that the object leaves undefined, as samplebanks do for a soundfont.
 */
export function linkSection(file: SourceFile, name: string, others: readonly ElfObject[] = []): Uint8Array {
  const object = readObject(file);
  const section = object.sections.find((candidate) => candidate.name === name);
  if (!section) throw new Fault('object-invalid', `the object has no ${name} section`, { file: file.path });
  if (!section.relocations) return section.bytes;

  const values = new Map(object.sections.map((own) => [own.name, 0]));
  for (const symbol of others.flatMap((other) => other.symbols)) {
    if (symbol.global) values.set(symbol.name, symbol.value);
  }
  for (const symbol of object.symbols) values.set(symbol.name, symbol.value);

  const bytes = Buffer.from(section.bytes);
  for (const { offset, symbol, width } of section.relocations) {
    const value = values.get(symbol);
    if (value === undefined || offset + width > bytes.length) {
      throw new Fault('object-invalid', `the reference to ${symbol} cannot be resolved`, { file: file.path });
    }
    bytes.writeUIntBE((bytes.readUIntBE(offset, width) + value) % 2 ** (8 * width), offset, width);
  }
  return bytes;
}
