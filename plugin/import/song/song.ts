import type { Place } from '../../support/diagnostics';
import type { FontDescription } from '../font';

/**
 * Music as it sounds, in no game's and no notation's terms. A `SongReader` makes one, and `compileSong` turns
 * it into a game's sequence. A reader writes out its notation's loops and calls: the compiler finds the
 * repeats again, and reports whatever the game cannot play.
 *
 * Times are in the song's own ticks, counted from its start, and may have fractions. Lists are in order of time.
 */
export interface Song {
  /** The path of the file, for messages. */
  file: string;
  /** What the codes of the compiler's messages start with. Default: `song`. */
  codes?: 'midi';
  /** The song's own resolution. The engines have 48 ticks a beat, so a divisor of 48 loses nothing. */
  ticksPerBeat: number;
  /** Until the first, a minute has 120 beats. Any tempo will do, fractions included. */
  tempos: Tempo[];
  /** Until the first, a bar has four beats. Bars serve messages, comments and a loop that has no end. */
  meters?: Meter[];
  parts: Part[];
  /** The volume of the whole song, from 0 to 127 as in `Levels`. It starts at 127. */
  volumes?: Fade[];
  /** A note that ends later makes the song longer. */
  end: number;
  /** With either of these the song repeats, unless the user says otherwise. */
  loopStart?: number;
  loopEnd?: number;
  /** What the reader left out because a `Song` has no way to say it. Each becomes a note to the user. */
  omissions?: Omission[];
  /**
   * The instruments and samples that the song brings, which its notes ask for by number or by name. The
   * generator adds them to the project as a font and a bank, unless the user names another font.
   */
  font?: FontDescription;
}

export interface Tempo {
  tick: number;
  bpm: number;
}

/** A new bar starts at `tick`, and bars have this length from there on. */
export interface Meter {
  tick: number;
  ticksPerBar: number;
}

/** Where something is written. Messages add the part and the bar. */
export interface Origin {
  /** In a text: its line and column. */
  place?: Place;
  /** In a binary file: words such as `track 2 "Bass"`. Notes that share them share a message. */
  track?: string;
}

export interface Omission {
  /** Such as "portamento". Equal words are reported once, at their first place. */
  what: string;
  tick?: number;
  origin?: Origin;
}

/**
 * What one of the engine's channels plays: up to four notes at once, under one set of `Levels`. A notation with
 * more than 16 channels can put four in a part, each as a `voice`, and give volume and pan note by note.
 */
export interface Part {
  /** From 0, and different for each part. A part beyond the engine's channels takes a free one, if there is any. */
  channel: number;
  /** For messages and comments. Default: "channel 1" for channel 0. */
  name?: string;
  notes: Note[];
  changes: Change[];
}

export const WAVES = ['sawtooth', 'triangle', 'sine', 'square', 'noise', 'bell', 'pulse8', 'pulse4'] as const;
export type Wave = (typeof WAVES)[number];

/** What plays a note. The user's `programs` and `drums` come first, and what the font lacks gets a stand-in. */
export type Sound =
  /** A General MIDI program: the font's instrument of that number, or else one of the same family. */
  | { program: number }
  /** The font's instrument of that number, whatever it is. `like` has words, such as "kick", for a stand-in. */
  | { instrument: number; like?: string }
  /** The font's instrument of that name, in any case, or else its drum or the built-in wave of that name. */
  | { name: string; like?: string }
  /** A General MIDI drum key. A drum has its own pitch, and rings on past the note's end. */
  | { drum: number }
  /** One of the engine's built-in waves, at the written pitch. */
  | { wave: Wave };

export interface Note {
  start: number;
  /** When the note is let go, and its release begins. */
  end: number;
  /** When the key came up, if a pedal held the note longer. Such notes are the first to give up their layer. */
  keyUp?: number;
  /** A MIDI note number, so 60 is middle C. A fraction tunes it finely. */
  key: number;
  /** From 0 to 127. The amplitude goes with its square: see `levelOf`. */
  velocity: number;
  sound: Sound;
  /** Which of the part's lines it belongs to, from 0. A line keeps to one layer, and plays one note at a time. */
  voice?: number;
  /**
   * It carries on from the last note of its voice, with no new attack, if that one has the same sound and lasts
   * until this one starts. The first note of the loop always has an attack.
   */
  legato?: boolean;
  /** Semitones to add to `key`: glides, slides and arpeggios. A slope of whole semitones takes the fewest bytes. */
  pitches?: Curve;
  /** Factors for the amplitude. Each step costs bytes, so prefer an `envelope` for a shape that notes share. */
  volumes?: Curve;
  /** Replaces the instrument's own. */
  envelope?: Envelope;
  /** From 0 (left) to 127. If any note of a part has one, the part's own pan is not used. */
  pan?: number;
  origin?: Origin;
}

/**
 * Straight lines between points, level before the first and after the last. Two points at one time make a
 * jump: see `stepped`. `at` counts the song's ticks from the note's start.
 */
export type Curve = readonly { at: number; value: number }[];

/** A note's amplitude over time, whatever the tempo. See `adsr`. */
export interface Envelope {
  /** From silence, straight lines that each take `seconds` to reach a `level` from 0 to 1. The last level holds. */
  points: readonly { seconds: number; level: number }[];
  /** The index of the point to go back to after the last, for a tremolo. */
  repeatFrom?: number;
  /** The seconds that a note at full level takes to fade once it is let go. */
  release: number;
}

/** The settings of a part, which also act on the notes that are sounding. */
export interface Levels {
  /** From 0 to 127. The amplitude goes with the square of both. */
  volume: number;
  expression: number;
  /** From 0 (left) to 127. */
  pan: number;
  /** The share that is sent to the reverb, from 0 to 127. */
  reverb: number;
  /** In semitones. */
  bend: number;
  /** In semitones to either side. */
  vibratoDepth: number;
  /** In hertz. */
  vibratoRate: number;
  /** The seconds from a note's start to its vibrato. */
  vibratoDelay: number;
}

export interface Fade {
  tick: number;
  value: number;
  /** The ticks that it takes to get there in a straight line. The next change of the same level ends it early. */
  over?: number;
}

export interface Change extends Fade {
  level: keyof Levels;
  origin?: Origin;
}

/** General MIDI's, but for the reverb, where players differ. */
export const INITIAL_LEVELS: Readonly<Levels> = {
  volume: 100,
  expression: 127,
  pan: 64,
  reverb: 0,
  vibratoDepth: 0,
  bend: 0,
  vibratoRate: 5.6,
  vibratoDelay: 0,
};

/** The velocity, volume or expression that gives a share of the full amplitude. */
export const levelOf = (amplitude: number): number => 127 * Math.sqrt(amplitude);

/** A curve that holds each value until the next, as a chip or a tracker does. */
export function stepped(points: Curve): Curve {
  return points.flatMap((point, index) =>
    index === 0 ? [point] : [{ at: point.at, value: points[index - 1].value }, point],
  );
}

/** The times are in seconds, and `sustain` is a level from 0 to 1. */
export function adsr(attack: number, decay: number, sustain: number, release: number): Envelope {
  const fall = sustain < 1 ? [{ seconds: decay, level: sustain }] : [];
  return { points: [{ seconds: attack, level: 1 }, ...fall], release };
}
