import { type Source, WAVE_LENGTH } from '../../../../audio/synth/source';
import { BASIC_SHAPES, FIRST_WAVE, shapedWave } from '../../../../audio/synth/waves';

/** For each period of 64, 32, 16 and 8 samples. A wave sounds an octave above its note, and the third is 7 cents sharp. */
const TUNINGS = [1.0465, 0.52325, 0.26263, 0.13081];
/** The speeds from which each shorter period serves. */
const PERIOD_LIMITS = [1, 2, 4];

export const WAVE_NAMES = Object.keys(BASIC_SHAPES);

const WAVES = Object.values(BASIC_SHAPES).map((shape) =>
  TUNINGS.map((tuning, octave) => ({ source: shapedWave(shape, WAVE_LENGTH >> octave), tuning })),
);

export const isWave = (program: number) => program - FIRST_WAVE in WAVES;

/** The wave of an instrument number, with a period short enough for a note that starts at `speed`. */
export function waveFor(program: number, speed: number): { source: Source; tuning: number } {
  return WAVES[program - FIRST_WAVE][PERIOD_LIMITS.filter((limit) => speed >= limit).length];
}
