import type { BaseNotes } from '../../../config/project';
import type { Pitch } from './model';

export const OUTPUT_RATE = 32000;
/** The engine plays no sample faster than this many times its output rate. */
export const HIGHEST_SPEED = 4;
/** The last note before the table wraps round. */
export const TOP_NOTE = 116;
const MIDDLE_C = 39;

/**
 * The engine's playback speed for each of its 128 notes, relative to C4. Retail tunings are products of
 * these very floats, and many of them are not the nearest to a power of two, so they cannot be computed.
 * The last eleven notes lie below the first.
 */
// prettier-ignore
export const NOTE_SPEEDS = new Float32Array([
  0.105112, 0.111362, 0.117984, 0.125, 0.132433, 0.140308, 0.148651, 0.15749,
  0.166855, 0.176777, 0.187288, 0.198425, 0.210224, 0.222725, 0.235969, 0.25,
  0.264866, 0.280616, 0.297302, 0.31498, 0.33371, 0.353553, 0.374577, 0.39685,
  0.420448, 0.445449, 0.471937, 0.5, 0.529732, 0.561231, 0.594604, 0.629961,
  0.66742, 0.707107, 0.749154, 0.793701, 0.840897, 0.890899, 0.943875, 1,
  1.059463, 1.122462, 1.189207, 1.259921, 1.33484, 1.414214, 1.498307, 1.587401,
  1.681793, 1.781798, 1.887749, 2, 2.118926, 2.244924, 2.378414, 2.519842,
  2.66968, 2.828428, 2.996615, 3.174803, 3.363586, 3.563596, 3.775498, 4,
  4.237853, 4.489849, 4.756829, 5.039685, 5.33936, 5.656855, 5.993229, 6.349606,
  6.727173, 7.127192, 7.550996, 8, 8.475705, 8.979697, 9.513658, 10.07937,
  10.6787205, 11.31371, 11.986459, 12.699211, 13.454346, 14.254383, 15.101993, 16,
  16.95141, 17.959395, 19.027315, 20.15874, 21.35744, 22.62742, 23.972918, 25.398422,
  26.908691, 28.508766, 30.203985, 32, 33.90282, 35.91879, 38.05463, 40.31748,
  42.71488, 45.25484, 47.945835, 50.796845, 53.817383, 57.017532, 60.40797, 64,
  67.80564, 71.83758, 76.10926, 80.63496, 85.42976, 0.055681, 0.058992, 0.0625,
  0.066216, 0.070154, 0.074325, 0.078745, 0.083427, 0.088388, 0.093644, 0.099213,
]);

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
