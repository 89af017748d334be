export const LARGEST_MIDI_FILE = 4 << 20;
/** Notes, changes of a level, and changes of tempo. The time that folding takes grows with them. */
export const MOST_EVENTS = 100_000;
/** Three hours at 120 beats a minute. */
export const MOST_TICKS = 1 << 20;

/** What the engine allows. */
export const TICKS_PER_BEAT = 48;
export const CHANNELS = 16;
export const LAYERS_PER_CHANNEL = 4;
export const LONGEST_DELAY = 0x7fff;
/** Addresses have 16 bits. */
export const LARGEST_SEQUENCE = 0x10000;
/** A tick takes at least one of the engine's 180 updates a second, and it caps the tempo there. */
export const FASTEST_TEMPO = 224;

/** What most of Ocarina of Time's scenes have. */
export const USUAL_MEMORY = 0x3800;
export const USUAL_VOICES = 24;
/** Of 64 in all, which sound effects and fanfares draw on too. */
export const SPARE_LAYERS = 48;
