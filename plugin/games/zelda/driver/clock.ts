import { OUTPUT_RATE } from '../fonts/tuning';

export const SAMPLE_RATE = OUTPUT_RATE;
export const TICKS_PER_BEAT = 48;
/** The engine moves envelopes and pitches on three times in each video frame. */
export const UPDATES_PER_FRAME = 3;
/** What the engine reckons with when it turns a time into updates. */
export const NOMINAL_UPDATES_PER_SECOND = 60 * UPDATES_PER_FRAME;
/** At the 59.8 frames a second of an NTSC console. It is also the highest tempo, in ticks a minute. */
export const UPDATES_PER_MINUTE = 10770;

const SAMPLES_PER_MINUTE = SAMPLE_RATE * 60;
/** The most samples that one update makes. */
export const LONGEST_BLOCK = Math.ceil(SAMPLES_PER_MINUTE / UPDATES_PER_MINUTE);

/** The number of samples before an update. */
export function firstSampleOf(update: number): number {
  return Math.floor((update * SAMPLES_PER_MINUTE) / UPDATES_PER_MINUTE);
}

export function secondsAt(update: number): number {
  return firstSampleOf(update) / SAMPLE_RATE;
}
