/** The engine's scripts nest calls and loops this deep. */
export const STACK_DEPTH = 4;

/** A script indexes a table with a signed byte. */
export const MOST_TABLE_ENTRIES = 128;

/** Nested calls multiply the paths through a sequence, so a walk gives up after this many instructions for each byte. */
export const STEPS_PER_BYTE = 64;
