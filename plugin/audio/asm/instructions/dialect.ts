import type { Decoder } from './decode';

/** The sounds whose notes are not pitches, but the numbers of slots. */
export type Kit = 'drums' | 'effects';

/** What a note plays: an instrument's recording, a built-in wave, or a slot of a kit. */
export type Sound = 'recording' | 'wave' | Kit | 'unknown';

/**
 * One engine's sequence language, as far as walking and disassembling need it. Most of it is in the rows
 * that the decoder was given: their operands, `flow` and `effect`.
 */
export interface Dialect {
  decoder: Decoder;
  /** What an instrument's number chooses. `channel` sends a layer back to its channel's choice. */
  soundOf(instrument: number): Sound | 'channel';
  /** An instruction with the effect `tableLookup` jumps to the entry, and does not make it the table. */
  lookupJumps: boolean;
  /** An envelope's times from 0 down to this are commands, and lower ones mean nothing. */
  lowestEnvelopeCommand: number;
}
