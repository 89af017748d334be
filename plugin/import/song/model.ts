import type { Change, Note, Part } from './song';
import type { FontSound, Patch } from './target';

/* The compiler's own view of a song. Its times are whole ticks of the engine. */

/** The ticks that repeat for ever. */
export interface Loop {
  start: number;
  end: number;
}

/** How long the song is, and which part of it repeats. */
export interface Form {
  end: number;
  loop?: Loop;
}

/** A note with the sound that the font has for it. */
export interface ScoredNote {
  written: Note;
  start: number;
  keyUp: number;
  /** With `slurs`, the end of the last of them. */
  end: number;
  /** The MIDI note that the engine is told to play, which for a wave is not the written one. */
  key: number;
  velocity: number;
  patch: Patch;
  instrument?: FontSound;
  drum?: FontSound;
  /** The notes that carry on from it under legato. */
  slurs?: ScoredNote[];
  /** It stops at once at its end, with no release. */
  choked?: boolean;
}

/** What one of the engine's channels plays. */
export interface Track {
  channel: number;
  /** The part that it plays, or helps to play. */
  part: Part;
  isSpill: boolean;
  /** Each in order of time, with no overlaps. */
  layers: ScoredNote[][];
  /** Those of all its layers, in order of time. */
  notes: ScoredNote[];
  /** With each fade written out as steps. */
  changes: readonly Change[];
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
