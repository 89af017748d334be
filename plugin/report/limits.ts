/** How far a sequence is followed for its piano roll, in seconds. */
export const ROLL_SECONDS = 600;
/** Far more than a song has, and few enough to draw. */
export const MOST_ROLL_NOTES = 100_000;
/** The most messages of one build that a page shows. */
export const MOST_MESSAGES = 200;
