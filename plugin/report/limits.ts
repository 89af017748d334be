/** How far a sequence is followed for its piano roll, in seconds. */
export const ROLL_SECONDS = 600;
/** The most messages of one build that a page shows. */
export const MOST_MESSAGES = 200;
