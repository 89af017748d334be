/** Without a choice of presets, a file is imported whole only up to this many. */
export const MOST_UNCHOSEN_PRESETS = 16;
/** Samples may share data, and the reader copies it for each, so their sum is bounded by the file's size. */
export const MOST_SAMPLE_SHARING = 8;
/** The zones that one preset reaches through its instruments. General MIDI sets stay under a thousand. */
export const MOST_ZONES = 20_000;
