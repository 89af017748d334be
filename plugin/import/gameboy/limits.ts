export const LARGEST_FILE = 1 << 20;
/** The other songs' files that a song may jump into. */
export const MOST_FILES = 16;
/** The commands that one channel may run before it ends or repeats, with its loops and calls written out. */
export const MOST_COMMANDS = 100_000;
/** The notes and rests of all channels, in the intro and the three rounds that are played to find the loop. */
export const MOST_EVENTS = 100_000;
/** Channels whose loops differ in length are written out until they meet, up to this many rounds of the longest. */
export const MOST_ROUNDS = 16;
/** A drum that never fades is cut off. */
export const LONGEST_DRUM_SECONDS = 2;
