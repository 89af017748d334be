/** The cartridge bus addresses 252 MiB, and no ROM or file in one is larger. */
export const LARGEST_ROM = 252 << 20;
/** The game's file table lies in its boot code, which ends within the first megabyte. */
export const FILE_TABLE_SEARCH = 1 << 20;
/** A font names its bank, and a sequence its fonts, in one byte, and 255 means none. */
export const MOST_BANKS = 255;
export const MOST_FONTS = 255;
export const MOST_SEQUENCES = 4096;
export const MOST_ENVELOPE_POINTS = 1024;
/** Hidden ones included. */
export const MOST_DRUMS = 4096;
/** How many unused samples of one bank are looked for among the used ones. The rest become blobs. */
export const MOST_COPIES = 1024;
/** Entries may share their bytes, but what is extracted is at most this many times what the ROM holds. */
export const MOST_SHARING = 8;
/** Sixteen times what its addresses reach. */
export const LARGEST_SEQUENCE = 1 << 20;
