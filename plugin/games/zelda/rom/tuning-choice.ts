import { parseEngineNote } from '../../../audio/samples/notes';
import type { Pitch } from '../fonts/model';
import { OUTPUT_RATE } from '../fonts/tuning';
import { type FullPitch, MIDDLE_C, type TuningSearch } from './tuning-search';

// A tuning fixes rate and base note only up to octaves. A drum's macros are named after its base note, and
// the decompilations' hand-written sequences use those macros, so the choice has to be the one that their
// extractor makes. These are its weights.

/** The first of these that a choice has counts. The six highest count only above `LOW_RATE`. */
// prettier-ignore
export const NOTE_WEIGHTS = {
  C4: 10000, C2: 9500, D3: 8500, D4: 8000, C3: 4000, C5: 4000, D0: 3500, A9: 3000, A3: 2750, C6: 2750, C8: 2500,
  C1: 2500, A4: 2500, A0: 2250, B0: 2250, AF9: 2000, AF0: 2000, G3: 2000, GF4: 100, F9: 50, F3: 25, C0: 50,
  BF2: 30, B3: 25, BF1: 25, E2: 20, F6: 15, GF2: 10, BF3: 1, AF2: 1,
};
const LOW_RATE = 10000;
const HEAVIEST_AT_LOW_RATE = 3500;
/** The extractors of forks with mirrored base notes weigh only these. */
const MIRRORED_NOTES = ['C4', 'C2', 'D3', 'D4', 'G3', 'F3', 'C0', 'BF2', 'B3', 'BF1', 'E2', 'F6', 'GF2'];
// prettier-ignore
export const RATE_WEIGHTS: Record<number, number> = {
  32000: 200, 16000: 100, 24000: 50, 22050: 30, 20000: 28, 44100: 25, 12000: 15, 8000: 10, 15950: 5, 20050: 5, 31800: 5,
};

const WEIGHTS = Object.entries(NOTE_WEIGHTS).map(([name, weight]) => ({
  note: parseEngineNote(name),
  weight,
  mirrored: MIRRORED_NOTES.includes(name),
}));

/** The best of some choices, each of which is pitches with one rate. The first wins a tie. */
function likeliest(choices: FullPitch[][], { baseNotes }: TuningSearch): FullPitch[] {
  const scores = choices.map((pitches) => {
    const rate = pitches[0].sampleRate;
    const found = WEIGHTS.find(
      ({ note, weight, mirrored }) =>
        (mirrored || baseNotes === 'standard') &&
        (rate > LOW_RATE || weight <= HEAVIEST_AT_LOW_RATE) &&
        pitches.some((pitch) => pitch.baseNote === note),
    );
    return (found?.weight ?? 0) + (RATE_WEIGHTS[rate] ?? 0);
  });
  return choices[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
}

export interface SamplePitches {
  /** For the recording itself, so with a whole rate and no fine tune. */
  own: FullPitch;
  /** A tuning that no rate and note give is missing. */
  byTuning: Map<number, FullPitch>;
}

/** A pitch for each tuning that one sample is played at: all at one rate, if there is one that fits. */
export function choosePitches(tunings: Set<number>, search: TuningSearch, stated: Pitch = {}): SamplePitches {
  const single = (pitches: FullPitch[]) =>
    likeliest(
      pitches.map((pitch) => [pitch]),
      search,
    )[0];
  const plain = [...tunings].filter((tuning) => search.whole(tuning).length > 0);
  const options = plain.map((tuning) => search.whole(tuning));
  const atOneRate = (options[0] ?? [])
    .map(({ sampleRate }) =>
      options.flatMap((pitches) => pitches.filter((pitch) => pitch.sampleRate === sampleRate)),
    )
    .filter((pitches) => pitches.length === options.length);
  const chosen = atOneRate.length > 0 ? likeliest(atOneRate, search) : options.map(single);

  const byTuning = new Map(plain.map((tuning, i) => [tuning, chosen[i]]));
  const best = chosen.length > 0 ? single(chosen) : undefined;
  for (const tuning of tunings) {
    if (byTuning.has(tuning)) continue;
    const [pitch] = search.others(tuning, stated.sampleRate ?? best?.sampleRate);
    if (pitch) byTuning.set(tuning, pitch);
  }
  const [guess = { sampleRate: OUTPUT_RATE, baseNote: MIDDLE_C }] = best ? [best] : byTuning.values();
  const { sampleRate = Math.round(guess.sampleRate), baseNote = guess.baseNote } = stated;
  return { own: { sampleRate, baseNote, fineTune: 0 }, byTuning };
}
