/**
 * A font as an importer describes it, for any game to write in its own format. Keys are MIDI notes, and times
 * are in seconds.
 */
export interface FontDescription {
  recordings: FontRecording[];
  instruments: FontInstrument[];
  drums: FontDrum[];
  effects: (TunedRecording & { name: string })[];
}

export interface FontRecording {
  /** A C identifier that also serves as a file's name. */
  name: string;
  /** A sound file, with its loop. */
  bytes: Uint8Array;
  /** Default: `.wav`. */
  extension?: string;
  rate: number;
  /** The root note that the file itself states, if it states a whole one. */
  statedRoot?: number;
}

export interface TunedRecording {
  /** The name of one of the font's recordings. */
  recording: string;
  /** The key that plays it at the speed of its recording. It may have a fraction. */
  root: number;
}

/** A recording on a run of keys, a semitone higher on each. */
export interface KeyZone extends TunedRecording {
  low: number;
  /** Inclusive. */
  high: number;
}

/** How loud a note is as time passes. Levels are amplitudes from 0 to 1. */
export interface EnvelopeShape {
  /** From silence, each level is reached so many seconds after the one before. */
  points: { seconds: number; level: number }[];
  /** Whether the note ends at the last point, rather than holding its level. */
  ends: boolean;
  /** How long a released note takes to fall from full level to silence, in a straight line. */
  release: number;
}

export interface FontInstrument {
  /** A C identifier. */
  name: string;
  program: number;
  envelope: EnvelopeShape;
  /** From the lowest up, with no gap. The outer two also serve the keys beyond them. */
  zones: KeyZone[];
}

export interface FontDrum extends KeyZone {
  /** A C identifier. */
  name: string;
  envelope: EnvelopeShape;
  /** From -1, the left, to 1. */
  pan: number;
}

/** What a game's fonts can hold. An importer keeps within it, and says what that costs. */
export interface FontLimits {
  programs: number;
  /** The key zones of one instrument. */
  zones: number;
  /** The lowest key at which a zone can start. */
  lowestKey: number;
  drumKeys: { low: number; high: number };
  /** The engine's output rate, above which a recording gains nothing. */
  rate: number;
  /** The most samples of a recording that the engine plays in a second. */
  fastest: number;
  /** The shortest step of an envelope that keeps its length. */
  shortestStep: number;
}

/** A sample as the engine decodes it. */
export interface PlayedRecording {
  name: string;
  rate: number;
  samples: Int16Array;
  /** `end` is exclusive. A loop that lasts only while the key is held goes on into the samples after it. */
  loop?: { start: number; end: number; whileHeld: boolean };
}

/** A built font as the engine plays it, for an exporter to write in another format. */
export interface PlayedFont extends Pick<FontDescription, 'instruments' | 'drums'> {
  name: string;
  /** Its source, for messages. */
  path: string;
  recordings: PlayedRecording[];
}
