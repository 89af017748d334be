/** The engine counts notes from A0, the piano's lowest key, which MIDI calls 21. */
const MIDI_OF_A0 = 21;
const NOTE_COUNT = 128;
const SEMITONES = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };
const ENGINE_SPELLING = ['C', 'DF', 'D', 'EF', 'E', 'F', 'GF', 'G', 'AF', 'A', 'BF', 'B'];
const COMMON_SPELLING = ['C', 'C#', 'D', 'Eb', 'E', 'F', 'F#', 'G', 'Ab', 'A', 'Bb', 'B'];
/** From this engine note on, the numbers wrap round to the eleven notes below A0. */
const FIRST_WRAPPED = 117;

/** Middle C as a MIDI note, and the base note of a recording that names none. */
export const MIDI_C4 = 60;

export function midiToEngine(midi: number): number {
  return (midi - MIDI_OF_A0 + NOTE_COUNT) % NOTE_COUNT;
}

export function engineToMidi(note: number): number {
  return (note + MIDI_OF_A0) % NOTE_COUNT;
}

/** As `aseq.h` spells it after `PITCH_`, and as soundfont XML does: 39 is `C4`, 117 is `BFNEG1`. */
export function engineNoteName(note: number): string {
  const midi = note + MIDI_OF_A0 - (note >= FIRST_WRAPPED ? NOTE_COUNT : 0);
  const octave = Math.floor(midi / 12) - 1;
  return ENGINE_SPELLING[midi % 12] + (octave < 0 ? 'NEG1' : octave);
}

/** As musicians spell it, for messages: 61 is `C#4`. */
export function midiNoteName(midi: number): string {
  return COMMON_SPELLING[midi % 12] + (Math.floor(midi / 12) - 1);
}

/** Semitones above MIDI's note 0, not checked for range. */
function parseName(text: string): number | undefined {
  const match = /^([A-G])([SF#B]?)(NEG|-|\+?)(\d{1,2})$/.exec(text.trim().toUpperCase());
  if (!match) return undefined;
  const [, letter, accidental, sign, digits] = match;
  const octave = sign === 'NEG' || sign === '-' ? -Number(digits) : Number(digits);
  if (octave < -1 || octave > 10) return undefined;
  const shift = accidental === '' ? 0 : 'S#'.includes(accidental) ? 1 : -1;
  return (octave + 1) * 12 + SEMITONES[letter as keyof typeof SEMITONES] + shift;
}

/** The engine note of a name in any case and either spelling: `EF4`, `Eb4`, `DS4`, `D#4`, `BNEG1`, `B-1`. */
export function parseEngineNote(name: string): number | undefined {
  const midi = parseName(name);
  return midi === undefined ? undefined : midiToEngine(midi);
}

/** A MIDI note from its name or its number; undefined outside 0 to 127. */
export function parseMidiNote(note: string | number): number | undefined {
  const midi = typeof note === 'number' || /^\s*\d+\s*$/.test(note) ? Number(note) : parseName(note);
  return midi !== undefined && Number.isInteger(midi) && midi >= 0 && midi < NOTE_COUNT ? midi : undefined;
}

/** In hertz. The note may have a fraction. */
export function midiToFrequency(midi: number): number {
  return 440 * 2 ** ((midi - 69) / 12);
}

/** A MIDI note with a fraction. */
export function frequencyToMidi(frequency: number): number {
  return 69 + 12 * Math.log2(frequency / 440);
}
