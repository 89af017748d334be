import { hex, type Log, type SourceFile } from '../../../support/diagnostics';
import { type ElfSymbol, writeObject } from '../../../support/elf';
import type { CompileContext } from '../banks/context';
import { Complaints } from '../../../support/xml/source';
import { describeFont } from './describe';
import type { FontFacts } from './facts';
import { slotMacro, soundfontHeader } from './header';
import { type FontImage, layOutFont, ROW } from './layout';
import type { Soundfont } from './model';
import { parseSoundfont } from './read';
import { loadBanks, loadSamples } from './samples';
import { Tuner } from './tuner';

const SECTION = '.rodata';

export interface CompiledFont {
  object: Uint8Array;
  header: string;
  facts: FontFacts;
}

function objectOf({ name, index }: Soundfont, { bytes, relocations, labels }: FontImage): Uint8Array {
  const symbols: ElfSymbol[] = [
    { name: `${name}_Start`, value: 0, section: SECTION, global: true },
    { name: `${name}_Size`, value: bytes.length, global: true },
  ];
  // These are absolute, so that they stay offsets in the font wherever the linker puts it.
  for (const [label, value] of labels) {
    const symbol = slotMacro(index, label);
    if (symbol === symbols[0].name || symbol === symbols[1].name) continue;
    symbols.push({ name: symbol, value, global: true });
  }
  return writeObject({
    sections: [
      { name: SECTION, kind: 'rodata', alignment: ROW, bytes, relocations },
      { name: '.note.name', kind: 'note', alignment: 1, bytes: Buffer.from(`${name}\0`) },
    ],
    symbols,
  });
}

function compile(file: SourceFile, context: CompileContext, log: Log): CompiledFont | undefined {
  const errorsBefore = log.errorCount;
  const complaints = new Complaints(log);
  const parsed = parseSoundfont(file, complaints);
  const banks = loadBanks(parsed, context, complaints);
  const byName = loadSamples(parsed, banks, context, complaints);
  if (!banks.sampleBank || log.errorCount > errorsBefore) return undefined;

  const { font, source } = parsed;
  const samples = [...byName.values()];
  const tuner = new Tuner(byName, context, source, complaints);
  const image = layOutFont(font, samples, tuner, context.matching);
  if (font.padToSize && font.padToSize < image.contentSize) {
    const message = `PadToSize has no effect, since the font already has ${hex(image.contentSize)} bytes`;
    complaints.warn('padding-ignored', message, source.place(font, 'padToSize'));
  }
  const { sampleBank: bank, sampleBankDD: bankDD } = banks;
  const facts = describeFont(
    { font, source, bank, bankDD, samples, tuner, size: image.bytes.length },
    complaints,
  );
  if (log.errorCount > errorsBefore) return undefined;
  return { object: objectOf(font, image), header: soundfontHeader(facts), facts };
}

/** A font's object and header, from its XML, its banks' XML and the samples that it declares. */
export function compileSoundfont(
  file: SourceFile,
  context: CompileContext,
  log: Log,
): CompiledFont | undefined {
  return log.attempt(() => compile(file, context, log));
}
