/**
 * What a soundfont's XML says, in the order of the XML, which is also the order of the binary. Notes are
 * the engine's numbers, in which C4 is 39. docs/soundfont-xml.md explains each field.
 */
export interface Soundfont {
  name: string;
  index: number;
  medium: string;
  cachePolicy: string;
  /** The path of the bank's XML as written, `$(BUILD_DIR)` included. */
  sampleBank: string;
  indirect?: number;
  sampleBankDD?: string;
  indirectDD?: number;
  loopsHaveFrames?: boolean;
  numInstruments?: number;
  padToSize?: number;
  /** `null` is `<Envelope/>`: 16 bytes of zeros. */
  envelopes: (Envelope | null)[];
  samples: FontSample[];
  instruments: Instrument[];
  /** `null` is `<Drum/>`: one more empty slot at the end of the table so far. */
  drums: (Drum | null)[];
  /** `null` is `<Effect/>`: an empty slot. */
  effects: (Effect | null)[];
  matchPadding?: number[];
}

/** The delays that are commands rather than times. Only `goto` has an `arg`. */
export const EnvelopeCommand = { disable: 0, hang: -1, goto: -2, restart: -3 } as const;

export interface EnvelopePoint {
  delay: number;
  arg: number;
}

export interface Envelope {
  name: string;
  release: number;
  /** Without the `hang` that the compiler adds to every envelope. */
  points: EnvelopePoint[];
}

/** What a tuning is computed from. A field left out comes from the font's sample, else from its file. */
export interface Pitch {
  sampleRate?: number;
  baseNote?: number;
  /** In cents. */
  fineTune?: number;
}

export interface FontSample extends Pitch {
  /** Its name in the bank. */
  name: string;
  isDD?: boolean;
  cached?: boolean;
}

export interface TunedSample extends Pitch {
  /** The name of one of the font's samples. */
  sample: string;
  /** The bits of the tuning itself, for one that no pitch gives. */
  tuningBits?: number;
}

/** An instrument's three samples, in the order of the binary. */
export const ZONES = ['low', 'mid', 'high'] as const;
export type Zone = (typeof ZONES)[number];

export const NO_LOW_RANGE = 0;
export const NO_HIGH_RANGE = 127;

export interface Instrument {
  /** Left out for `<InstrumentUnused>`, which takes room in the font but has no place in its table. */
  program?: number;
  name?: string;
  envelope: string;
  release?: number;
  /** Notes below this play `low`. */
  rangeLo?: number;
  /** Notes above this play `high`. */
  rangeHi?: number;
  low?: TunedSample;
  mid: TunedSample;
  high?: TunedSample;
}

/** One sample on a run of drum slots, a semitone higher on each. */
export interface Drum extends TunedSample {
  name: string;
  noteStart: number;
  /** Inclusive. */
  noteEnd: number;
  pan: number;
  envelope: string;
  release?: number;
}

export interface Effect extends TunedSample {
  name: string;
}

/** A list without its empty slots. */
export function present<T>(items: readonly (T | null)[]): T[] {
  return items.filter((item) => item !== null);
}

export function instrumentTableLength({ instruments, numInstruments = 0 }: Soundfont): number {
  return instruments.reduce((length, { program = -1 }) => Math.max(length, program + 1), numInstruments);
}

export function drumTableLength({ drums }: Soundfont): number {
  return drums.reduce((length, drum) => (drum ? Math.max(length, drum.noteEnd + 1) : length + 1), 0);
}
