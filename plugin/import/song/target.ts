import type { Envelope, Levels, Wave } from './song';
import type { Section, Step } from './steps';

/**
 * A game's side of the song compiler, for one font: its limits, its sounds, and how it spells each operation.
 * The compiler assumes what all the engines share: a sequence starts channels, which start layers; a beat has
 * 48 ticks; pitch 0 is A0; and a note's opcode holds one of 64 pitches, which `transpose` moves.
 */
export interface SongTarget {
  limits: TargetLimits;
  instruments: readonly FontSound[];
  /** A drum's slot is the pitch that plays it. */
  drums: readonly FontSound[];
  /** The operand that chooses the font's drums in place of an instrument. */
  drumKit: string;
  /** A wave sounds `transposition` semitones above its pitch. One that is left out gets a stand-in. */
  waves: Partial<Record<Wave, { operand: string; transposition: number }>>;
  spell: Spelling;
  text: Layout;
}

export interface TargetLimits {
  channels: number;
  layersPerChannel: number;
  /** How many calls and loops can be open at once. */
  stackDepth: number;
  /** In ticks, for a wait or a note. */
  longestDelay: number;
  /** In beats a minute. */
  fastestTempo: number;
  /** In bytes: what addresses can reach, and what a sequence's size is rounded up to. */
  largestSequence: number;
  alignment: number;
  /** As MIDI note numbers. */
  lowestKey: number;
  highestKey: number;
  /** The least and the most that each level can be, in the units of `Levels`. The compiler keeps within them. */
  levels: Record<keyof Levels, readonly [least: number, most: number]>;
  /** The notes that can sound at once in most scenes. */
  voices: number;
  /** The layers that the game has in all, and how many of them a song can take and leave room for effects. */
  layers: number;
  spareLayers: number;
}

export interface FontSound {
  slot: number;
  /** How sequence text names it. */
  operand: string;
  /** What a user may call it, the plainest first. */
  names: readonly string[];
  /** For an instrument: the MIDI note above which it plays flat. */
  highestKey?: number;
}

/** An instrument, a wave or the drum kit, perhaps with an envelope in place of its own. */
export interface Patch {
  operand: string;
  envelope?: Envelope & { label: string };
}

/** A note, or a stretch of one under legato. */
export interface SpelledNote {
  /** From 0 to 63, under the layer's transposition. */
  pitch: number;
  drum?: FontSound;
  velocity: number;
  /** It sounds for `length` ticks, and the next starts after `room`. */
  length: number;
  room: number;
}

export interface Spelling {
  /** Of at most `longestDelay` ticks. */
  wait(section: Section, ticks: number): Step;
  end(section: Section): Step;
  jump(section: Section, label: string): Step;
  call(section: Section, label: string): Step;
  loop(section: Section, count: number): Step;
  loopEnd(section: Section): Step;

  /** What a sequence starts with. */
  startSong(volume: number, channels: readonly { channel: number; label: string }[]): Step[];
  /** What it ends with, if it does not repeat, before `end`. */
  endSong?(channels: readonly number[]): Step[];
  tempo(bpm: number): Step;
  songVolume(volume: number): Step;

  /** What a channel starts with. With `layersPan`, the layers' pans count and the channel's does not. */
  startChannel(layerLabels: readonly string[], layersPan: boolean, hasVibrato: boolean): Step[];
  /** `isKit` says that the channel plays only drums, which have pans of their own. */
  level(level: keyof Levels, value: number, isKit: boolean): Step[];
  channelPatch(patch: Patch): Step[];

  /** Without it the channel chooses, and the user hears of notes that start together and differ. */
  layerPatch?(patch: Patch): Step[];
  /** For a layer that cannot do all of `layerPatch`, but can play another instrument than its channel. */
  layerInstrument?(operand: string): Step;
  /** Up to two semitones, for the notes that follow. Without it the channel's bend serves, with the same caveat. */
  detune?(semitones: number): Step;
  /** It gives no steps for a drum whose own pan cannot be replaced. */
  layerPan(pan: number, isDrum: boolean): Step[];
  transpose(semitones: number): Step;
  /** The note, and any rest that it can hold itself. The compiler waits for what is left of `room`. */
  note(note: SpelledNote): Step;
  /** A shorter form for a note whose script has just played `previous`, or else the note itself. */
  shorten(note: Step, previous: Step): Step;
  /** The next note glides from this pitch, which may lie outside the 64, for all of its length. */
  glideFrom(pitch: number): Step;
  /** Between these, each note carries on from the last. Both let go of the note that sounds. */
  startLegato(): Step;
  endLegato(): Step;
  /** Makes the drum that sounds stop at once when it is let go. */
  choke?(): Step;
}

export interface Layout {
  /** The lines that start a script or a routine. */
  heading(section: Section, label: string): string[];
  /** One indented line. */
  statement(step: Step): string;
  /** An envelope's data. The compiler allows for it to start at an even address. */
  envelope(envelope: Envelope, label: string): { lines: string[]; size: number };
  /** The whole source, around its lines. Comments start with `//`. */
  file(name: string, body: string): string;
}
