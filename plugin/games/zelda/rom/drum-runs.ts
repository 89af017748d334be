import type { NamedSample } from './bank-source';
import type { FontContents } from './font-contents';
import type { FontDrum, FontSample, FontSound } from './font-reader';
import type { FullPitch, TuningSearch } from './tuning-search';

/** Slots in a row that play one sample, each a semitone above the last: one `<Drum>`. */
export interface DrumRun {
  start: number;
  length: number;
  first: FontDrum;
  sound: FontSound;
  pitch?: FullPitch;
}

/** The font's drums in the order of their bytes. `null` is an empty slot. */
export function drumRuns(
  { drums, slots }: FontContents,
  sampleOf: (header: FontSample) => NamedSample,
  search: TuningSearch,
): (DrumRun | null)[] {
  const runs: (DrumRun | null)[] = [];
  let tableLength = 0;
  const emptyUpTo = (end: number) => {
    for (; tableLength < end && !slots.drums[tableLength]?.sound; tableLength++) runs.push(null);
  };
  for (let i = 0; i < drums.length;) {
    const run = longestRun(drums.slice(i, i + slots.drums.length), sampleOf, search);
    emptyUpTo(run.start);
    runs.push(run);
    tableLength = Math.max(tableLength, run.start + run.length);
    i += run.length;
  }
  emptyUpTo(slots.drums.length);
  return runs;
}

function longestRun(
  drums: FontContents['drums'],
  sampleOf: (header: FontSample) => NamedSample,
  search: TuningSearch,
): DrumRun {
  const [{ slot: start, drum: first }] = drums;
  const sound = first.sound as FontSound;
  const prefix = (fits: (next: FontDrum, i: number) => boolean, most: number) => {
    let length = 1;
    while (length < most && drums[length].slot === start + length && fits(drums[length].drum, length))
      length++;
    return length;
  };
  const alike = prefix(
    (next) =>
      next.sound?.sample === sound.sample &&
      next.envelope === first.envelope &&
      next.pan === first.pan &&
      next.release === first.release,
    drums.length,
  );
  const runAt = (pitch?: FullPitch): DrumRun => {
    const length = pitch ? prefix((next, i) => next.sound?.tuning === search.tuningOf(pitch, i), alike) : 1;
    return { start, length, first, sound, pitch };
  };

  const { own, byTuning } = sampleOf(sound.sample);
  let best = runAt(byTuning.get(sound.tuning));
  const consider = (pitches: Iterable<FullPitch>, margin: number) => {
    const shortest = best.length + margin;
    for (const pitch of shortest <= alike ? pitches : []) {
      const run = runAt(pitch);
      if (run.length >= shortest && run.length > best.length) best = run;
      if (best.length === alike) return;
    }
  };
  consider(search.whole(sound.tuning), 1);
  // Some fraction joins almost any two neighbours by chance, which is no reason to give up a whole rate.
  consider(search.others(sound.tuning, own.sampleRate), 2);
  return best;
}
