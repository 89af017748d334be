/** A MIDI file as it sounds, in the engine's ticks. */
export interface Song {
  /** By MIDI channel. */
  parts: Part[];
  /** The later of the last track's end and the last note's. */
  end: number;
  loopStart?: number;
  loopEnd?: number;
  /** Words for the kinds of event that the engine has no match for. */
  ignored: Set<string>;
}

export interface Part {
  /** From 0. Messages count from 1, as sequencers do. */
  channel: number;
  notes: Note[];
  changes: Change[];
}

export interface Note {
  channel: number;
  start: number;
  /** When the key came up. */
  release: number;
  /** When the sound stops, which the sustain pedal puts off. */
  end: number;
  /** A MIDI note number, with coarse tuning applied. */
  key: number;
  velocity: number;
  /** Undefined for a drum. */
  program: number | undefined;
}

/** `bend` is in semitones, and the rest run from 0 to 127. */
export type Levels = Record<'volume' | 'expression' | 'pan' | 'reverb' | 'modulation' | 'bend', number>;

export interface Change {
  tick: number;
  level: keyof Levels;
  value: number;
}

/** General MIDI's, but for the reverb, where players differ. */
export const INITIAL_LEVELS: Readonly<Levels> = {
  volume: 100,
  expression: 127,
  pan: 64,
  reverb: 0,
  modulation: 0,
  bend: 0,
};

/** The ticks that repeat for ever. */
export interface Loop {
  start: number;
  end: number;
}
