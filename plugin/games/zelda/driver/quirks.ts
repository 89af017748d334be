/** Where the engines of the two games differ. Their instruction sets differ too, which is the dialect's matter. */
export interface Quirks {
  /** A `cdelay` or `ldelay` of no ticks still ends the script's turn. */
  emptyWaitTakesTick: boolean;
  /** `dyntbllookup` jumps to the entry, where otherwise it makes the entry the table. */
  lookupJumps: boolean;
  /** A new note takes the oldest released voice, whatever its priority. */
  takesAnyReleased: boolean;
  /** While a note is held, a layer's stereo bits count only if its stereo type is set. */
  heldStereoGoesByType: boolean;
  /** `runseq` does nothing during a fade-out. */
  fadeOutBlocksRunseq: boolean;
  /** `tempochg` cannot take the tempo past the highest. Otherwise the excess piles up, and is played off later. */
  capsTempoChange: boolean;
  /** A sample with a loop count of 2 loops only until its note is released. */
  loopsWhileHeld: boolean;
  /** A `filter` with both cutoffs reads band tables, where otherwise it averages two filters. */
  bandFilters: boolean;
  /** A sound effect's index goes to two ports, the second of which holds it divided by this. */
  effectIndexUnit: number;
  /** Port 3 of a sound effect's channel sets its filter, where otherwise it holds the channel's number. */
  effectFilterPort: boolean;
  /** The versions that run at 50 frames a second. */
  palVersions: RegExp;
}

export const QUIRKS = {
  oot: {
    emptyWaitTakesTick: true,
    lookupJumps: false,
    takesAnyReleased: true,
    heldStereoGoesByType: false,
    fadeOutBlocksRunseq: false,
    capsTempoChange: false,
    loopsWhileHeld: false,
    bandFilters: false,
    effectIndexUnit: 256,
    effectFilterPort: true,
    palVersions: /^pal-/,
  },
  mm: {
    emptyWaitTakesTick: false,
    lookupJumps: true,
    takesAnyReleased: false,
    heldStereoGoesByType: true,
    fadeOutBlocksRunseq: true,
    capsTempoChange: true,
    loopsWhileHeld: true,
    bandFilters: true,
    effectIndexUnit: 128,
    effectFilterPort: false,
    palVersions: /^n64-eu/,
  },
} satisfies Record<string, Quirks>;

export type ZeldaName = keyof typeof QUIRKS;
