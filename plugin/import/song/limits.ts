/** Notes, changes of a level, and changes of tempo. The time that folding takes grows with them. */
export const MOST_EVENTS = 100_000;
/** The steps that fades and the notes' curves come to. */
export const MOST_STEPS = 400_000;
/** Three hours at 120 beats a minute. */
export const MOST_TICKS = 1 << 20;

/** In all the engines. */
export const TICKS_PER_BEAT = 48;
/** The most of a velocity, a volume or a pan. */
export const FULL = 127;
