/** A recording of one note. */
export interface Voice {
  /** A MIDI note. */
  note: number;
}

/** Splits lie on the piano's keys, where the engine's note numbers rise with the pitch. */
const [LOWEST_KEY, HIGHEST_KEY] = [21, 108];

/** An instrument has three samples at most. These are the three that leave the others' notes least stretched. */
export function chooseVoices<T extends Voice>(voices: T[]): T[] {
  const sorted = voices.toSorted((a, b) => a.note - b.note);
  const distinct = sorted.filter((voice, i) => voice.note !== sorted[i - 1]?.note);
  let best = distinct.slice(0, 3);
  let least = Infinity;
  distinct.forEach((low, i) => {
    distinct.slice(i + 1).forEach((mid, j) => {
      for (const high of distinct.slice(i + j + 2)) {
        let stretch = 0;
        for (const { note } of distinct) {
          stretch += Math.min((note - low.note) ** 2, (note - mid.note) ** 2, (note - high.note) ** 2);
        }
        if (stretch < least) [best, least] = [[low, mid, high], stretch];
      }
    });
  });
  return best;
}

/** The highest MIDI key that is no nearer to the voice above than to the one below. */
export function lastKeyOf(below: Voice, above: Voice): number {
  return Math.min(HIGHEST_KEY, Math.max(LOWEST_KEY, Math.floor((below.note + above.note) / 2)));
}
