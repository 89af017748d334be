import { NOTE_SPEEDS } from '../../../audio/player/note-speeds';
import type { BaseNotes } from '../../../config/project';
import type { Pitch } from './model';

export { NOTE_SPEEDS };

export const OUTPUT_RATE = 32000;
/** The engine plays no sample faster than this many times its output rate. */
export const HIGHEST_SPEED = 4;
/** The last note before the table wraps round. */
export const TOP_NOTE = 116;
const MIDDLE_C = 39;

/** The cents factor as a polynomial, lowest power first. `2 ** x` differs from it in a float's last bit. */
const CENTS_SERIES = [
  1, 5.776226171292365e-4, 1.668239519858616e-7, 3.213055863038328e-11, 4.639919853633443e-15,
];

/**
 * The float by which the engine scales a sample's speed. `semitones` is a drum slot's distance from the
 * first slot of its run.
 */
export function computeTuning(
  { sampleRate, baseNote, fineTune }: Required<Pitch>,
  baseNotes: BaseNotes = 'standard',
  semitones = 0,
): number {
  // A recording of a higher note must play more slowly to sound as C4.
  const note = baseNotes === 'mirrored' ? baseNote : 2 * MIDDLE_C - baseNote;
  const ratio = Math.fround(Math.fround(sampleRate) / OUTPUT_RATE);
  const coarse = Math.fround(ratio * NOTE_SPEEDS[(note + semitones) & 127]);
  return Math.fround(coarse * CENTS_SERIES.reduceRight((sum, factor) => factor + fineTune * sum));
}
