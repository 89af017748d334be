import type { ParsedBank } from '../banks/read';
import type { Complaints } from '../../../support/xml/source';
import type { FontBankFacts, FontFacts, FontSlot } from './facts';
import { drumMacro, slotMacro, summaryMacros } from './header';
import { drumTableLength, instrumentTableLength, present, ZONES } from './model';
import type { ParsedFont } from './read';
import type { LoadedSample } from './samples';
import type { Tuner } from './tuner';

export interface BuiltFont extends ParsedFont {
  bank: ParsedBank;
  bankDD?: ParsedBank;
  samples: LoadedSample[];
  tuner: Tuner;
  size: number;
}

function bankFacts({ font, source }: ParsedFont, { bank }: ParsedBank, suffix: '' | 'DD'): FontBankFacts {
  const { name, index } = bank;
  const place = source.place(font, `indirect${suffix}`, `sampleBank${suffix}`);
  return { name, index, tableIndex: font[`indirect${suffix}`] ?? index, place };
}

function slotsOf({ font, source, tuner }: BuiltFont) {
  const instruments = font.instruments.flatMap((item) => {
    const { program, name = '' } = item;
    if (program === undefined) return [];
    const samples = [...new Set(ZONES.flatMap((zone) => item[zone]?.sample ?? []))];
    const slot = {
      id: program,
      name,
      macro: slotMacro(font.index, name),
      samples,
      highestNote: tuner.highestNote(item),
    };
    return source.link(slot, source.elementOf(item));
  });
  const drums = present(font.drums).flatMap((item) => {
    const { name, noteStart, noteEnd, sample } = item;
    const { baseNote } = tuner.pitchOf(item);
    return Array.from({ length: noteEnd - noteStart + 1 }, (_, step) => {
      const macro = drumMacro(font.index, name, baseNote, step);
      return source.link({ id: noteStart + step, name, macro, samples: [sample] }, source.elementOf(item));
    });
  });
  const effects = font.effects.flatMap((item, id): FontSlot | [] => {
    if (!item) return [];
    const slot = { id, name: item.name, macro: slotMacro(font.index, item.name), samples: [item.sample] };
    return source.link(slot, source.elementOf(item));
  });
  return { instruments, drums, effects };
}

/** A preprocessor lets the later definition win, so a sequence would quietly play something else. */
function checkMacros(facts: FontFacts, { source }: ParsedFont, complaints: Complaints): void {
  const summary = summaryMacros(facts);
  const byMacro = new Map(summary.map((item) => [item.macro, item]));
  for (const slot of [...facts.instruments, ...facts.drums, ...facts.effects]) {
    const first = byMacro.get(slot.macro);
    if (!first) byMacro.set(slot.macro, slot);
    if (!first || first.id === slot.id) continue;
    const message = `the header defines ${slot.macro} as ${first.id}, and here again as ${slot.id}`;
    // The font table reads the counts from the header, so a wrong one breaks the whole font.
    complaints[summary.includes(first) ? 'error' : 'warn'](
      'macro-clash',
      message,
      source.place(slot, 'name'),
    );
  }
}

export function describeFont(built: BuiltFont, complaints: Complaints): FontFacts {
  const { font, source, bank, bankDD, size } = built;
  const facts: FontFacts = {
    name: font.name,
    index: font.index,
    medium: font.medium,
    cachePolicy: font.cachePolicy,
    size,
    bank: bankFacts(built, bank, ''),
    bankDD: bankDD && bankFacts(built, bankDD, 'DD'),
    numInstruments: instrumentTableLength(font),
    numDrums: drumTableLength(font),
    numEffects: font.effects.length,
    ...slotsOf(built),
    samples: built.samples.map(({ declared: { name, cached = false }, bank, path, sound }) => ({
      name,
      bank,
      path,
      size: sound.frames.length,
      cached,
    })),
    place: source.place(font, 'index'),
    namePlace: source.place(font, 'name'),
  };
  checkMacros(facts, built, complaints);
  return facts;
}
