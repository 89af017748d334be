/** A point as the engine reads it: a delay and a level, both unsigned here. A delay from 0xFFFC up is a command. */
export type EnvelopePoint = [delay: number, level: number];

export interface Envelope {
  name: string;
  points: EnvelopePoint[];
}

export interface Sound {
  /** Its file's name in the bank's folder of samples, without the extension. */
  sample: string;
  /** The JSON's, or else the sample's rate over 32000. */
  tuning: number;
}

interface Voice {
  releaseRate: number;
  /** An index into the bank's `envelopes`. */
  envelope: number;
  sound: Sound;
}

export interface Instrument extends Voice {
  name: string;
  /** Notes below `rangeLo` play `soundLo`, and notes above `rangeHi` play `soundHi`. */
  rangeLo: number;
  rangeHi: number;
  soundLo?: Sound;
  soundHi?: Sound;
}

export interface Drum extends Voice {
  pan: number;
}

/** One JSON bank for one version, with its `ifdef`s settled. Lists are in the file's order. It is plain data. */
export interface Bank {
  /** Its file's name, without the extension. */
  name: string;
  /** As yyyy-mm-dd. */
  date?: string;
  /** The folder below `samples/`. */
  sampleBank: string;
  envelopes: Envelope[];
  instruments: Instrument[];
  drums: Drum[];
  /** How many instruments stand before the drums in the file, which decides the order of the samples. */
  drumsAt: number;
  /** By the number that a sequence gives: an index into `instruments`, or null for an empty slot. */
  slots: (number | null)[];
}
