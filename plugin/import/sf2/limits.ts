/** Without a choice of presets, a file is imported whole only up to this many. */
export const MOST_UNCHOSEN_PRESETS = 16;
/** Samples may share data, and the reader copies it for each, so their sum is bounded by the file's size. */
export const MOST_SAMPLE_SHARING = 8;
/** The zones that one preset reaches through its instruments. */
export const MOST_ZONES = 5000;
/** The layers of one key that are mixed into its sample, loudest first. */
export const MOST_MIXED = 8;
