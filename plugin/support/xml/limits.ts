// A game's largest file has under 100 kB and 2,000 elements, in 4 levels.
export const LARGEST_FILE = 16 * 1024 * 1024;
export const MOST_ELEMENTS = 100_000;
export const MOST_ATTRIBUTES = 100;
export const DEEPEST_NESTING = 32;
/** The characters that all of a file's entity references may produce, inner references included. */
export const MOST_EXPANDED = 4 * 1024 * 1024;
export const DEEPEST_ENTITY = 16;
/** Of each severity, in one file. */
export const MOST_MESSAGES = 500;
/** A suggestion costs a search through every name, so only the first errors get one. */
export const MOST_HINTS = 50;
