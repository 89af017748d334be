import type { Place } from '../../../support/diagnostics';

/** What the tables, the checks and the report need to know of a built font. It is plain JSON. */
export interface FontFacts {
  name: string;
  index: number;
  medium: string;
  cachePolicy: string;
  /** In bytes. */
  size: number;
  bank: FontBankFacts;
  bankDD?: FontBankFacts;
  /** The lengths of the font's three tables, empty slots included. */
  numInstruments: number;
  numDrums: number;
  numEffects: number;
  /** The slots that are filled, in the order of the header. */
  instruments: FontSlot[];
  drums: FontSlot[];
  effects: FontSlot[];
  samples: FontSampleFacts[];
  /** The `Index` attribute in the font's source. */
  place: Place;
  namePlace: Place;
}

export interface FontBankFacts {
  name: string;
  /** The bank's own index. */
  index: number;
  /** The index that the font table holds: `Indirect` if there is one, else the bank's own. */
  tableIndex: number;
  /** The attribute that decides `tableIndex`. */
  place: Place;
}

export interface FontSlot {
  /** The program number, the drum's note or the effect's number. */
  id: number;
  /** As in the XML. All the slots of one `<Drum>` share it. */
  name: string;
  /** The header's name for `id`, such as `SF3_PIANO` or `SF3_KICK_C4`. */
  macro: string;
  /** The names of the font's samples that it plays. */
  samples: string[];
  /** For an instrument: above this note the engine cannot play its samples fast enough, and they sound flat. */
  highestNote?: number;
}

export interface FontSampleFacts {
  name: string;
  /** The name of the bank that holds it. */
  bank: string;
  /** The file that was read, as in the bank's facts. */
  path: string;
  /** Of its sound data, in bytes. */
  size: number;
  cached: boolean;
}
