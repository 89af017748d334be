import { bankIndex, storageAttributes } from '../banks/definition';
import { HIGHEST_BANK_INDEX } from '../banks/limits';
import { engineNoteName, parseEngineNote } from '../../../audio/samples/notes';
import {
  element,
  type ElementDefinition,
  optional,
  required,
  type ValueType,
} from '../../../support/xml/definition';
import {
  boolean,
  decimal,
  hexadecimal,
  identifier,
  integer,
  INTEGER_PATTERN,
  numeric,
  path,
} from '../../../support/xml/types';
import { HIGHEST_FONT_INDEX, LARGEST_PADDED_SIZE, MOST_INSTRUMENT_SLOTS, PROGRAM_COUNT } from './limits';

const byte = integer(0, 255);
const signed16 = integer(-0x8000, 0x7fff);
const noteNumber = integer(0, 127);
const cents = integer(-100, 100);
const bits = { ...integer(0, 0xffffffff), format: (value: number) => hexadecimal(value, 8) };
const size = { ...integer(0, LARGEST_PADDED_SIZE), format: (value: number) => hexadecimal(value) };
/** The original takes -1 for "none". */
const indirect = { ...integer(-1, HIGHEST_BANK_INDEX), expected: bankIndex.expected };

const note: ValueType<number> = {
  ...numeric,
  name: 'note',
  expected: 'a note such as C4, EF4 or DS4, or a number from 0 to 127',
  pattern: `\\s*([A-Ga-g][SsFfBb#]?([Nn][Ee][Gg]|[+\\-])?[0-9]+|${INTEGER_PATTERN})\\s*`,
  parse: (text) => noteNumber.parse(text) ?? parseEngineNote(text),
  format: engineNoteName,
};

const pitch = {
  sampleRate: optional(decimal, "The recording's rate, in hertz."),
  baseNote: optional(note, 'The note that the recording holds.'),
  fineTune: optional(cents, 'Cents by which to raise the pitch.'),
};

const tunedSample = {
  sample: required(identifier, "The name of one of the font's samples."),
  ...pitch,
  tuningBits: optional(bits, 'The bits of the tuning float itself, in place of a pitch.'),
};

const shape = {
  envelope: required(identifier, "The name of one of the font's envelopes."),
  release: optional(byte, "Replaces the envelope's Release."),
};

export const pointElement = element({
  name: 'Point',
  doc: 'Moves the level in a straight line.',
  attributes: {
    delay: required(signed16, 'How long it takes, in 240ths of a second.'),
    arg: required(signed16, 'The level to reach, from 0 to 32767. The amplitude is its square.'),
  },
});

export const gotoElement = element({
  name: 'Goto',
  doc: 'Goes on from another point.',
  attributes: { index: required(signed16, 'The point, counted from 0.') },
});

const command = (name: string, doc: string) =>
  element({ name, doc, attributes: {}, tolerates: ['attributes', 'children'] });

export const commandElements = {
  disable: command('Disable', 'Ends the note.'),
  hang: command('Hang', 'Holds the level until the note is released.'),
  restart: command('Restart', 'Goes on from the first point.'),
};

export const envelopeElement = element({
  name: 'Envelope',
  doc: "How a note's level changes while it is held. <Envelope/> is 16 bytes of zeros.",
  attributes: {
    name: required(identifier, 'The name that instruments and drums use.'),
    release: required(byte, 'How fast a released note fades: 255 at once, 1 slowest, 0 never.'),
  },
  children: [pointElement, gotoElement, ...Object.values(commandElements)],
  mayBeBare: true,
});

const sampleFlags = {
  isDD: optional(boolean, 'Takes the sound from the bank that SampleBankDD names.'),
  cached: optional(boolean, 'Lets the engine preload the sound into memory with the font.'),
};

export const sampleElement = element({
  name: 'Sample',
  doc: 'Makes a sample of the bank usable in this font.',
  attributes: { name: required(identifier, 'Its name in the bank.'), ...pitch, ...sampleFlags },
  tolerates: ['children'],
});

export const zoneElement = element({
  name: 'Sample',
  doc: "Another way to name one of the instrument's samples.",
  attributes: {
    low: optional(identifier, 'Stands for SampleLo.'),
    mid: optional(identifier, 'Stands for Sample.'),
    high: optional(identifier, 'Stands for SampleHi.'),
  },
});

/** What each of an instrument's samples adds to the names of its attributes. */
export const ZONE_SUFFIXES = { low: 'Lo', mid: '', high: 'Hi' } as const;

const instrumentBody = {
  ...shape,
  ...tunedSample,
  sample: optional(identifier, 'The sample for the notes from RangeLo to RangeHi.'),
  rangeLo: optional(note, 'Notes below this play SampleLo.'),
  sampleLo: optional(identifier, 'The sample for the notes below RangeLo.'),
  sampleRateLo: pitch.sampleRate,
  baseNoteLo: pitch.baseNote,
  fineTuneLo: pitch.fineTune,
  tuningBitsLo: tunedSample.tuningBits,
  rangeHi: optional(note, 'Notes above this play SampleHi.'),
  sampleHi: optional(identifier, 'The sample for the notes above RangeHi.'),
  sampleRateHi: pitch.sampleRate,
  baseNoteHi: pitch.baseNote,
  fineTuneHi: pitch.fineTune,
  tuningBitsHi: tunedSample.tuningBits,
};

export const instrumentElement = element({
  name: 'Instrument',
  doc: 'Up to three samples, each for a range of notes.',
  attributes: {
    programNumber: required(integer(0, PROGRAM_COUNT - 1), 'The number that selects it in a sequence.'),
    name: required(identifier, 'The header defines SF<Index>_<Name> as its program number.'),
    ...instrumentBody,
  },
  children: [zoneElement],
  tolerates: ['children'],
});

export const unusedInstrumentElement = element({
  ...instrumentElement,
  name: 'InstrumentUnused',
  doc: 'An instrument that takes room in the font and cannot be selected.',
  attributes: {
    programNumber: optional(integer(0, 0x7fffffff), 'Has no effect.'),
    name: optional(identifier, 'Has no effect.'),
    ...instrumentBody,
  },
});

export const drumElement = element({
  name: 'Drum',
  doc: 'A sample on one drum slot, or on a run of them that rises by semitones. <Drum/> is an empty slot.',
  attributes: {
    name: required(identifier, 'The header defines SF<Index>_<Name>_<note> for each slot.'),
    note: optional(note, 'Its one slot, from 0 (A0) to 63 (C6).'),
    noteStart: optional(note, 'The first slot of its run.'),
    noteEnd: optional(note, 'The last slot of its run.'),
    pan: required(byte, 'From 0, left, through 64 to 127, right.'),
    ...shape,
    ...tunedSample,
  },
  mayBeBare: true,
  tolerates: ['children'],
});

export const effectElement = element({
  name: 'Effect',
  doc: 'A sample at one pitch, numbered by its position. <Effect/> is an empty slot.',
  attributes: {
    name: required(identifier, 'The header defines SF<Index>_<Name> as its number.'),
    ...tunedSample,
  },
  mayBeBare: true,
  tolerates: ['children'],
});

const list = (name: string, ...children: ElementDefinition[]) =>
  element({
    name,
    doc: `The font's ${name.toLowerCase()}.`,
    attributes: {},
    children,
    tolerates: ['attributes'],
  });

export const listElements = {
  envelopes: list('Envelopes', envelopeElement),
  samples: element({
    name: 'Samples',
    doc: "The font's samples. Its attributes are their defaults.",
    attributes: sampleFlags,
    children: [sampleElement],
  }),
  effects: list('Effects', effectElement),
  drums: list('Drums', drumElement),
  instruments: list('Instruments', instrumentElement, unusedInstrumentElement),
};

export const paddingElement = element({
  name: 'MatchPadding',
  doc: "Bytes such as 0xAB that fill the font's last 16, in place of zeros.",
  attributes: {},
  hasText: true,
});

export const fontElement = element({
  name: 'Soundfont',
  doc: 'The instruments, drums and effects that a sequence can play.',
  attributes: {
    name: required(identifier, "The prefix of the font's symbols."),
    index: required(integer(0, HIGHEST_FONT_INDEX), 'Its row in the soundfont table.'),
    ...storageAttributes,
    sampleBank: required(path, "The bank's XML, from the decomp's root. $(BUILD_DIR) is expanded."),
    indirect: optional(indirect, "The index of one of the bank's pointers, to reach the bank through."),
    sampleBankDD: optional(path, 'The XML of a second bank, for the samples marked IsDD.'),
    indirectDD: optional(indirect, 'Indirect, for the second bank.'),
    loopsHaveFrames: optional(boolean, "Stores each looped sample's length beside its loop."),
    numInstruments: optional(integer(0, MOST_INSTRUMENT_SLOTS), 'The least length of the instrument table.'),
    padToSize: optional(size, 'Pads the font with zeros to this many bytes.'),
  },
  children: [...Object.values(listElements), paddingElement],
  tolerates: ['children'],
});
