import type { Place } from '../../support/diagnostics';

/** All that the player knows of a game: the bytes that its ROM would hold. */
export interface BuiltAudio<Game extends string = string> {
  game: Game;
  /** It tells PAL from NTSC, which is the default. */
  version?: string;
  /** The project's audio specs, in a form that only the game's own engine reads. By default the retail ones. */
  specs?: readonly unknown[];
  /** By its number in the sequence table, for scripts that load or start another sequence. */
  sequence(id: number): BuiltSequence | undefined;
  font(index: number): BuiltFont | undefined;
}

export interface BuiltSequence {
  /** The name for messages. */
  path: string;
  data: Uint8Array;
  /** The indices of its fonts, in the order of their `#include`s. */
  fonts: readonly number[];
  /** The source of a byte. It is asked for only to word a message, so it may be slow. */
  placeOf?(offset: number): Place | undefined;
}

export interface BuiltFont {
  /** The name for messages. */
  path: string;
  /** Linked, so that sample addresses count from the start of their bank. */
  data: Uint8Array;
  counts: { instruments: number; drums: number; effects: number };
  /** The font's bank, or its second one. It is asked for only to make sound. */
  bank(second: boolean): Uint8Array | undefined;
}
