import { midiToEngine } from '../../../../audio/samples/notes';
import type { Instrument } from '../../fonts/model';

/** A recording of one note. */
export interface Voice {
  sample: string;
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

/** Gives each of one to three rising voices the keys that are nearest to it. */
export function splitKeys(voices: Voice[]): Pick<Instrument, 'low' | 'mid' | 'high' | 'rangeLo' | 'rangeHi'> {
  const lastKeyOf = (below: Voice, above: Voice) =>
    midiToEngine(Math.min(HIGHEST_KEY, Math.max(LOWEST_KEY, Math.floor((below.note + above.note) / 2))));
  const [low, mid, high] = voices.length === 1 ? [undefined, voices[0]] : voices;
  return {
    mid: { sample: mid.sample },
    ...(low && { low: { sample: low.sample }, rangeLo: lastKeyOf(low, mid) + 1 }),
    ...(high && { high: { sample: high.sample }, rangeHi: lastKeyOf(mid, high) }),
  };
}
