/** A font's row of the table holds a bank's index in a byte, and 255 there means none. */
export const HIGHEST_BANK_INDEX = 254;
/** Four times the largest cartridge. It keeps one file named many times from exhausting memory. */
export const LARGEST_BANK = 256 * 1024 * 1024;
