/** How deep folders are searched, which also ends a cycle of links. */
export const DEEPEST_FOLDER = 16;

/** How far below the workspace's root a decomp is looked for. */
export const DEEPEST_DECOMP = 3;

/** Names become file names, with a suffix or two. */
export const LONGEST_NAME = 100;

/** The most files in a folder of recordings. */
export const MOST_IMPORTED_FILES = 2000;
