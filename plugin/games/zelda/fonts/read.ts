import type { Log, SourceFile } from '../../../support/diagnostics';
import { XmlReader } from '../../../support/xml/reader';
import { Complaints, type XmlSource } from '../../../support/xml/source';
import { checkSoundfont } from './check';
import {
  fontElement,
  listElements,
  paddingElement,
  sampleElement,
  unusedInstrumentElement,
} from './definition';
import type { Soundfont } from './model';
import { readDrum, readEffect, readEnvelope, readInstrument, readPadding } from './read-items';

export interface ParsedFont {
  font: Soundfont;
  source: XmlSource;
}

/** As much of a font as could be read. Where there were errors, names may be empty and numbers NaN. */
export function parseSoundfont(file: SourceFile, complaints: Complaints): ParsedFont {
  const reader = new XmlReader(file, fontElement.name, complaints);
  const { root, source } = reader;
  const head = reader.values(root, fontElement);
  const font: Soundfont = { ...head, envelopes: [], samples: [], instruments: [], drums: [], effects: [] };
  if (font.indirect === -1) delete font.indirect;
  if (font.indirectDD === -1) delete font.indirectDD;

  for (const [list, parent] of reader.children(root, fontElement)) {
    if (list === paddingElement) {
      font.matchPadding = readPadding(parent, reader);
      continue;
    }
    const defaults = reader.values(parent, list);
    for (const [definition, child] of reader.children(parent, list)) {
      if (list === listElements.envelopes) font.envelopes.push(readEnvelope(child, reader));
      else if (list === listElements.drums) font.drums.push(readDrum(child, reader));
      else if (list === listElements.effects) font.effects.push(readEffect(child, reader));
      else if (list === listElements.samples) {
        font.samples.push(source.link({ ...defaults, ...reader.values(child, sampleElement) }, child));
      } else font.instruments.push(readInstrument(child, definition === unusedInstrumentElement, reader));
    }
  }
  checkSoundfont(font, source, complaints);
  return { font, source };
}

/** A font whose XML has no error. Its bank and samples are not looked at. */
export function readSoundfont(file: SourceFile, log: Log): ParsedFont | undefined {
  const errorsBefore = log.errorCount;
  const parsed = log.attempt(() => parseSoundfont(file, new Complaints(log)));
  return log.errorCount > errorsBefore ? undefined : parsed;
}
