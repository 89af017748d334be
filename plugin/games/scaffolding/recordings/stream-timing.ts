/** A layer counts its delay in a signed 16-bit field. */
const LONGEST_DELAY = 0x7fff;
const TICKS_PER_BEAT = 48;
const USUAL_TEMPO = 120;

/** The sequencer's clock is not the mixer's, and the two differ by console, so the note outlasts the sample. */
const withMargin = (seconds: number) => seconds * 1.02 + 0.25;

/**
 * The tempo of a stream and the length of its note. `seconds` is undefined for a song that loops. A song that
 * ends is one note, so the tempo drops until that note fits in one delay.
 */
export function streamTiming(seconds: number | undefined): { tempo: number; ticks: number } {
  if (seconds === undefined) return { tempo: USUAL_TEMPO, ticks: LONGEST_DELAY };
  const ticksPerBpm = (withMargin(seconds) * TICKS_PER_BEAT) / 60;
  const tempo = Math.min(USUAL_TEMPO, Math.floor(LONGEST_DELAY / ticksPerBpm));
  return { tempo, ticks: Math.ceil(tempo * ticksPerBpm) };
}
