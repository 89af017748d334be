/** These three are the same in every engine of the family. */
export const CHANNELS = 16;
export const PORTS = 8;
/** Calls and loops share one stack. */
export const STACK_DEPTH = 4;

export const MOST_VOICES = 128;

/**
 * All scripts together may run this many instructions in one go, and earn `INSTRUCTIONS_PER_UPDATE` back
 * with each update. Both are more than the console has time for.
 */
export const INSTRUCTION_BURST = 100_000;
export const INSTRUCTIONS_PER_UPDATE = 1000;

/** How far a sequence is followed in search of its end or its loop, and how far a render may reach. */
export const LONGEST_SECONDS = 1800;
