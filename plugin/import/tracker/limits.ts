export const MOST_CHANNELS = 64;
export const MOST_ROWS = 1024;
/** Orders, patterns and instruments, each. */
export const MOST_ITEMS = 256;
export const MOST_SAMPLES = 4096;
/** The cells that hold something, in all patterns. */
export const MOST_CELLS = 500_000;
/** One round, with its pattern loops written out: 40 minutes at the usual tempo. */
export const MOST_TICKS = 120_000;
/** The lengths of all notes together. */
export const MOST_NOTE_TICKS = 3_000_000;
export const MOST_NOTES = 60_000;
/** With more notes than this at once, those that ring on behind a later one give way. Most scenes have 24 voices. */
export const MOST_VOICES = 20;
/** The frames of all the samples that are played. */
export const MOST_FRAMES = 1 << 24;
/** The instruments of a font, in every game. */
export const MOST_PROGRAMS = 126;
/**
 * The shortened copies that play sample offsets fill a font up to this many instruments, which is what fits in
 * Ocarina of Time's usual scenes, and up to this many frames of their own.
 */
export const MOST_WITH_COPIES = 42;
export const MOST_COPIED_FRAMES = 1 << 21;
