import type { Place } from '../../support/diagnostics';
import type { Envelope, Sound } from '../song/song';
import type { Voice } from './voice';

export const CHANNELS = 8;
export const TICKS_PER_WHOLE = 192;

export interface Instrument {
  sound: Sound;
  envelope?: Envelope;
  /** The semitones by which its SNES sample sounds above the note that plays it. */
  tuning?: number;
  /** For noise, which takes no notice of the note. */
  key?: number;
}

/** Something that takes time. What a note was written under stays with it, wherever a loop takes it. */
export interface Timed {
  kind: 'note' | 'tie' | 'rest';
  place: Place;
  ticks: number;
  key: number;
  /** The two digits of `q`. */
  gate: number;
  velocity: number;
  drum?: Instrument;
}

export interface Setting {
  /** A bend is written after the note that it acts on. */
  kind: 'setting' | 'bend';
  place: Place;
  run(voice: Voice): void;
}

export interface Repeat {
  kind: 'loop';
  place: Place;
  body: Op[];
  count: number;
}

export type Op = Timed | Setting | Repeat;

export interface Channel {
  index: number;
  place: Place;
  ops: Op[];
  /** The loop starts at this index of `ops`. */
  intro?: { at: number; place: Place };
}

/** A song as it is written, with its macros replaced and its loops still folded. */
export interface Score {
  file: string;
  /** In order of their numbers. */
  channels: Channel[];
  loops: boolean;
  /** Whether it names a version of AddmusicK, and so relies on the habits of that program's driver. */
  isPort: boolean;
  /** The version that it names. */
  version?: number;
}
