/** The most rows of a table. The engine numbers its banks and sequences with one byte. */
export const MOST_ROWS = 256;

/** The most instruments, and the most drums, of a bank. */
export const MOST_VOICES = 256;

/** The most bytes of `assets.json`. The decomp's has 0.5 MiB. */
export const LARGEST_ASSET_LIST = 16 << 20;
