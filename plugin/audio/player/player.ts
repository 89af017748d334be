import type { Diagnostic } from '../../support/diagnostics';
import type { Frame } from '../synth/mixer';
import type { BuiltSequence } from './built-audio';
import type { Digest } from './digest';
import type { OneNote } from './one-note';

/** A game's sound engine with a game's built audio in it. Analysis, rendering and transcribing need no more. */
export interface Player {
  /** It throws a `Fault` for a spec that is not there, or cannot be played. */
  scene(options: PlayOptions): Scene;
  perform(sequence: BuiltSequence, options: PlayOptions): Performance;
  /** A sequence that plays one note and then ends. */
  oneNote(note: OneNote): BuiltSequence;
}

/** A value that the game would write to an IO port. */
export interface PortWrite {
  /** Without one, the port is the sequence's own. */
  channel?: number;
  port: number;
  value: number;
  /** From the start; 0 by default. */
  seconds?: number;
}

export interface PlayOptions {
  /** The audio spec, or session preset, that sets voices and reverbs. By default a usual one. */
  spec?: number;
  /** In place of the spec's. */
  voices?: number;
  seed?: number;
  io?: readonly PortWrite[];
}

/** What some options come to. */
export interface Scene {
  /** Samples a second. */
  rate: number;
  voices: number;
  /** How long the reverbs ring on. */
  echoSeconds: number;
}

export type NoteKind = 'instrument' | 'drum' | 'effect' | 'wave';

/** A note of a script. Its engine fills in `end` and `voiced` as it goes on. */
export interface NoteRecord {
  kind: NoteKind;
  channel: number;
  layer: number;
  /** The index of its font, and the operand of the `instr` that it plays on. */
  font: number | undefined;
  program: number;
  /** After transposition: the pitch, or the number of the drum or effect. */
  key: number;
  /** The keys that its portamento leads from and to, and the updates that this takes. */
  slide: { from: number; to: number; updates: number } | undefined;
  /** A frequency ratio of its own, on top of its channel's. */
  bend: number;
  /** From 0 to 1, and squared already. */
  velocity: number;
  /** From 0 to 127, as it begins. */
  pan: number;
  /** Whether it goes on from the note before with no new attack. */
  slurred: boolean;
  /** The updates in which the script began and released it. */
  start: number;
  end?: number;
  /** Whether it ever had a voice. */
  voiced: boolean;
}

/** A channel's settings that shape notes while they sound. */
export interface Controls {
  /** 1 is full. The amplitude follows the square of their product. */
  volume: number;
  expression: number;
  /** From 0 to 127. */
  pan: number;
  reverb: number;
  /** From 0 to 1: the share of `pan` in a note's place. The rest is its layer's or drum's. Default: 1. */
  panShare?: number;
  /** A frequency ratio. */
  bend: number;
  /** The share of the frequency that a vibrato swings by. */
  vibrato: number;
}

/**
 * A sequence being played, one update at a time. An update runs the scripts if a tick falls in it, and moves
 * envelopes and pitches on. Sound is made a frame at a time, and only on request.
 */
export interface Performance {
  /** The number of the current update, from 0. */
  readonly update: number;
  /** When an update starts. */
  secondsAt(update: number): number;
  /** Moves to the next update, and returns whether a tick fell in it. It throws a `Fault` where the game would fail. */
  step(): boolean;
  /** The warnings and notes so far. */
  readonly messages: Diagnostic[];
  listen(onNote: (note: NoteRecord) => void): void;

  /** Whether the current update is the last of its frame. */
  readonly frameOver: boolean;
  /** The sound of the frame that is over, with the channels that `hears` accepts. A frame may go unmixed. */
  mixFrame(hears: (channel: number) => boolean): Frame;

  /** `changing` while a port write or the end of a fade is still to come, and `over` once ticks have stopped. */
  readonly state: 'changing' | 'playing' | 'over';
  /** The current update's voices. One that is `dying` falls silent with no further help from a script. */
  readonly sounding: readonly { dying: boolean }[];
  /**
   * For a stream, whose scripts stand still: the updates in which its sample first reaches the start and the end
   * of its loop. They are `Infinity` until then.
   */
  heldLoop?(): { start: number; end: number } | undefined;
  /** How often a script has asked for a random number. */
  readonly randomUses: number;
  /** Adds the numbers that say where every script is. */
  describeFlow(digest: Digest): void;
  /** Adds all else that can steer a script: registers, ports and the sequence's bytes. */
  describeData(digest: Digest): void;

  readonly ticksPerBeat: number;
  /** In beats a minute. */
  readonly tempo: number;
  /** The sequence's own volume, where 1 is full. */
  readonly volume: number;
  /** None for a channel that is not running. */
  controls(channel: number): Controls | undefined;
}
