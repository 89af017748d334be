/** Of the file, and of the members that are read, together. A whole cartridge holds 64 MB. */
export const LARGEST_ARCHIVE = 64 << 20;
export const MOST_MEMBERS = 1024;
/** Of a `.meta` or `categories.txt`. */
export const LARGEST_TEXT = 64 << 10;
/** A font is loaded whole, and this is more than all the memory that audio has. */
export const LARGEST_BANK = 1 << 20;
