import { FULL } from './limits';
import type { ScoredNote, Track } from './model';
import { INITIAL_LEVELS } from './song';

/** The power of the loudest chord, as the amplitude of one note, that leaves room for peaks and sound effects. */
const LOUDEST_CHORD = 0.6;

/** The greatest sum of `weightOf` over notes that sound together. */
function peak(notes: ScoredNote[], weightOf: (note: ScoredNote) => number): number {
  const edges = notes.flatMap((note) => {
    // A drum has died away long before its layer lets go of it.
    const end = note.drum ? Math.min(note.end, note.start + 12) : note.end;
    return [
      { tick: note.start, weight: weightOf(note) },
      { tick: end, weight: -weightOf(note) },
    ];
  });
  let [sum, most] = [0, 0];
  for (const { weight } of edges.sort((a, b) => a.tick - b.tick || a.weight - b.weight)) {
    most = Math.max(most, (sum += weight));
  }
  return most;
}

export function peakVoices(tracks: Track[]): number {
  return peak(
    tracks.flatMap(({ notes }) => notes),
    () => 1,
  );
}

/** A volume for the whole sequence at which its loudest chord does not clip. */
export function fittingVolume(tracks: Track[]): number {
  const powers = new Map<ScoredNote, number>();
  for (const { notes, changes } of tracks) {
    const levels = { ...INITIAL_LEVELS };
    let next = 0;
    for (const note of notes) {
      const gain = () => (levels.volume / FULL) * (levels.expression / FULL);
      for (; changes[next]?.tick <= note.start; next++) levels[changes[next].level] = changes[next].value;
      powers.set(note, (gain() * (note.velocity / FULL)) ** 4);
    }
  }
  const amplitude = Math.sqrt(peak([...powers.keys()], (note) => powers.get(note) ?? 0));
  return Math.min(FULL, Math.round(FULL * Math.sqrt(LOUDEST_CHORD / amplitude)));
}
