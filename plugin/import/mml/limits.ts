/** In bytes. */
export const LARGEST_FILE = 1 << 19;
export const LONGEST_MACRO_NAME = 64;
/** Macros within macros. */
export const DEEPEST_MACRO = 64;
/** The characters that all uses of macros come to. */
export const MOST_EXPANDED = 1_000_000;
export const DEEPEST_LOOP = 16;
export const MOST_REPEATS = 255;
/** The commands of all channels, with their loops written out. Each turn of a loop counts as one more. */
export const MOST_COMMANDS = 250_000;
export const MOST_REMOTE_COMMANDS = 32;
export const MOST_WARNINGS = 20;
/** How often a song's loop is played to find the round from which it stays the same. */
export const MOST_ROUNDS = 4;
