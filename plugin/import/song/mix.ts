import { FULL } from './limits';
import type { Track } from './model';
import { INITIAL_LEVELS } from './song';

/** The power of the loudest chord, as the amplitude of one note, that leaves room for peaks and sound effects. */
const LOUDEST_CHORD = 0.6;
/** A drum has died away after this many ticks, long before its layer lets go of it. */
const DRUM_TICKS = 12;

/** The greatest sum of weights over notes that sound together. `weigh` gives those of a track's notes. */
function peak(tracks: Track[], weigh: (track: Track) => number[]): number {
  const last = Math.max(
    ...tracks.flatMap(({ layers }) => layers.map((notes) => notes[notes.length - 1].end)),
  );
  const rises = new Float64Array(last + 1);
  for (const track of tracks) {
    const weights = weigh(track);
    track.notes.forEach(({ start, end, drum }, index) => {
      rises[start] += weights[index];
      rises[drum ? Math.min(end, start + DRUM_TICKS) : end] -= weights[index];
    });
  }
  let [sum, most] = [0, 0];
  for (let tick = 0; tick < last; tick++) most = Math.max(most, (sum += rises[tick]));
  return most;
}

export function peakVoices(tracks: Track[]): number {
  return peak(tracks, ({ notes }) => notes.map(() => 1));
}

function powersOf({ notes, changes }: Track): number[] {
  const levels = { ...INITIAL_LEVELS };
  let next = 0;
  return notes.map(({ start, velocity }) => {
    for (; changes[next]?.tick <= start; next++) levels[changes[next].level] = changes[next].value;
    return ((levels.volume * levels.expression * velocity) / FULL ** 3) ** 4;
  });
}

/** A volume for the whole sequence at which its loudest chord does not clip. */
export function fittingVolume(tracks: Track[]): number {
  const amplitude = Math.sqrt(peak(tracks, powersOf));
  return Math.min(FULL, Math.round(FULL * Math.sqrt(LOUDEST_CHORD / amplitude)));
}
