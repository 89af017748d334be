import type { Effect } from './effects';

export type Format = 'mod' | 'xm' | 's3m' | 'it';

/** A module in the terms that its four formats share. Notes are MIDI notes, and pans run from 0 (left) to 1. */
export interface Module {
  format: Format;
  /** A volume runs to 64 here, and in a sample. */
  channels: { pan: number; volume: number; muted?: boolean }[];
  /** The pattern of each order. One that is `undefined` is passed over, and `END` ends the song. */
  orders: (number | undefined)[];
  /** The order that follows the last. */
  restart: number;
  patterns: (Pattern | undefined)[];
  /** From 0, where a cell counts from 1. A format that has only samples has an instrument for each. */
  instruments: Instrument[];
  /** The ticks of a row. */
  speed: number;
  /** A tick lasts 2.5 / tempo seconds. */
  tempo: number;
  /** From 0 to 1. */
  globalVolume: number;
  /** Whether slides move by semitones, not by the Amiga's periods. */
  linearSlides: boolean;
  /** The notes at which slides stop. */
  slideRange?: readonly [low: number, high: number];
  /** S3M: volume slides act on the first tick of a row too. */
  fastSlides?: boolean;
  /** IT: vibrato, tremor and offsets work as in S3M. */
  oldEffects?: boolean;
  /** IT: portamento remembers its speed together with the pitch slides. */
  sharedPortamento?: boolean;
}

export const END = -1;
export const FULL_VOLUME = 64;
/** The note at which a sample plays at its own rate. */
export const MIDDLE_NOTE = 60;
/** That rate, unless a sample has another. */
export const USUAL_RATE = 8363;
/** The same on a PAL Amiga. */
export const AMIGA_RATE = 3546895 / 428;

/** Rows, each with the cells that hold something. */
export type Pattern = Cell[][];

export interface Cell {
  channel: number;
  note?: number | 'off' | 'cut' | 'fade';
  instrument?: number;
  /** The volume column's, then the effect column's. */
  commands: Command[];
}

export interface Command {
  effect: Effect;
  value: number;
  /** It is in the volume column, where slides do not share the effect column's memory. */
  inColumn?: boolean;
}

/** `end` is the first position after it. */
export interface Span {
  start: number;
  end: number;
}

export interface Sample {
  /** From 1, and different for each. */
  number: number;
  /** In frames. */
  length: number;
  /** Decodes it, which is done only if it is played. */
  load(): Int16Array;
  loop?: Span & { pingPong?: boolean };
  /** The frames that `MIDDLE_NOTE` plays in a second. */
  rate: number;
  volume: number;
  /** A factor that no effect changes. */
  gain?: number;
  pan?: number;
  /** `depth` is in semitones, `speed` in cycles a tick, and `sweep` the ticks until the depth is reached. */
  vibrato?: { wave: number; depth: number; speed: number; sweep: number };
  /** What is not played of it. */
  unsupported?: string[];
}

export interface TrackerEnvelope {
  points: { tick: number; value: number }[];
  loop?: Span;
  /** It repeats while the key is down. */
  sustain?: Span;
}

export type Ending = 'cut' | 'continue' | 'off' | 'fade';

export interface Instrument {
  /** The sample that a note plays, and at which note. */
  keyOf(note: number): { sample: Sample | undefined; note: number };
  /** A factor from 0 to 1, a move of the pan from -1 to 1, and semitones. */
  envelopes?: { volume?: TrackerEnvelope; pan?: TrackerEnvelope; pitch?: TrackerEnvelope };
  /** The share of its full level that a fading note loses at each tick. */
  fade?: number;
  gain?: number;
  pan?: number;
  /** How far each semitone above `centre` moves the pan. */
  panByPitch?: { centre: number; step: number };
  /** What becomes of its note when the channel plays the next. Default: `cut`. */
  onNewNote?: Ending;
  /** What becomes of its earlier notes that are the same as a new one in some way. */
  duplicates?: { same: 'note' | 'sample' | 'instrument'; ending: Ending };
  unsupported?: string[];
}

export const instrumentOf = (sample: Sample): Instrument => ({ keyOf: (note) => ({ sample, note }) });

/** Scream Tracker and Impulse Tracker share their effects' letters and habits, as the other two do. */
export const isScreamFamily = ({ format }: Pick<Module, 'format'>): boolean =>
  format === 's3m' || format === 'it';
