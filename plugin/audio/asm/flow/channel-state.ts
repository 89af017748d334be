import type { Sound } from '../instructions/dialect';

/** A setting that depends on the run. Sums with it stay unknown, and it indexes nothing. */
export const UNKNOWN = NaN;

/**
 * The settings of a channel that decide what bytes mean. The engine resets them only when a sequence starts,
 * so each script of a channel finds them as the one before left them. Layers read them at every note.
 */
export interface ChannelState {
  readonly largeNotes: boolean;
  /** `largeNotes` is only the likelier of the two. */
  readonly isUnsure: boolean;
  /** As an instruction gives it; 0 is the sequence's default. */
  readonly font: number;
  readonly sound: Sound;
  readonly transpose: number;
  /** The address of the dynamic table. */
  readonly table: number;
  /** That address holds further tables, and the dynamic table is one of those. */
  readonly nested: boolean;
  /** The address of the table from which the pointer was loaded. */
  readonly pointer: number;
}

export const NO_TABLES = { table: UNKNOWN, nested: false, pointer: UNKNOWN } as const;
export const UNKNOWN_SOUND = { font: UNKNOWN, sound: 'unknown', transpose: UNKNOWN } as const;

export const FRESH_CHANNEL: ChannelState = {
  largeNotes: false,
  isUnsure: false,
  font: 0,
  sound: 'unknown',
  transpose: 0,
  ...NO_TABLES,
};

/** It leaves the pointer out, which lives for a few instructions and would only multiply paths. */
export function keyOfChannel(c: ChannelState): string {
  return `${+c.largeNotes}${+c.isUnsure}${+c.nested} ${c.font} ${c.sound} ${c.transpose} ${c.table}`;
}

/** What is known of a channel that may be in either state. Large notes and the later table are the likelier. */
export function either(earlier: ChannelState | undefined, later: ChannelState): ChannelState {
  if (!earlier || earlier === later) return later;
  const shared = (key: 'font' | 'transpose' | 'pointer') =>
    earlier[key] === later[key] ? later[key] : UNKNOWN;
  return {
    ...later,
    largeNotes: earlier.largeNotes || later.largeNotes,
    isUnsure: earlier.isUnsure || later.isUnsure || earlier.largeNotes !== later.largeNotes,
    font: shared('font'),
    sound: earlier.sound === later.sound ? later.sound : 'unknown',
    transpose: shared('transpose'),
    pointer: shared('pointer'),
  };
}
