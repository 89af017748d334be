/** Sequences name a font in a byte, and 255 there means none. */
export const HIGHEST_FONT_INDEX = 254;
/** Programs 126 and 127 select the effects and the drums. */
export const PROGRAM_COUNT = 126;
/** A note command has six bits for the drum. */
export const DRUM_SLOTS = 64;
/** The widths of the counts in the font table. */
export const MOST_INSTRUMENT_SLOTS = 0xff;
export const MOST_EFFECTS = 0xffff;
/** The engine's place in an envelope is a byte. */
export const MOST_ENVELOPE_POINTS = 255;
/** Twice the console's whole memory. */
export const LARGEST_PADDED_SIZE = 16 * 1024 * 1024;
