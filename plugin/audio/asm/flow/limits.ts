/** The engine's scripts nest calls and loops this deep. */
export const STACK_DEPTH = 4;

export const CHANNELS = 16;

/** A script indexes a table with a signed byte. */
export const MOST_TABLE_ENTRIES = 128;

/** Nested calls multiply the paths through a sequence, so a walk has a budget of instructions. */
export const LEAST_STEPS = 1000;
export const MOST_STEPS = 2_000_000;
export const STEPS_PER_BYTE = 64;
/** Taking up a new path costs about as much as this many instructions. */
export const STEPS_PER_PATH = 16;
