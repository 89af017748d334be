import { scramble } from '../../../audio/player/random';
import { lazy, type Source, WAVE_LENGTH } from '../../../audio/synth/source';
import {
  BASIC_SHAPES,
  FIRST_WAVE,
  PEAK,
  pulse,
  type Shape,
  shapedWave,
  sine,
} from '../../../audio/synth/waves';

export { FIRST_WAVE };

const noise = (index: number) => scramble(index) / 2 ** 31 - 1;

/** In the order of their instrument numbers. */
const SHAPES: Record<string, Shape> = {
  ...BASIC_SHAPES,
  noise: (phase) => noise(1 + phase * WAVE_LENGTH),
  // Frequency modulation spreads the energy over some twenty harmonics, as in the game's wave.
  bell: (phase) => 0.9 * sine(phase + 0.35 * sine(2 * phase) + 0.3 * sine(7 * phase)),
  '8pulse': pulse(1 / 16),
  '4pulse': pulse(1 / 8),
  // The game plays its own machine code.
  asm_noise: (phase) => noise(1001 + phase * WAVE_LENGTH) / 2,
};

/** As in `FONTANY_INSTR_SAWTOOTH`. */
export const WAVE_NAMES = Object.keys(SHAPES);

/** A period of 64 samples at this speed is 523.25 Hz, so a wave sounds an octave above its note. */
const WAVE_TUNING = Math.fround(1.0465);
/** The factors for each period of 64, 32, 16 and 8 samples. The games' third is 7 cents sharp. */
const PERIOD_TUNINGS = [0, 0, 0.001005, -0.0000025].map((error, octave) =>
  Math.fround(WAVE_TUNING / 2 ** octave + error),
);
/** The speeds from which each shorter period serves. */
const PERIOD_LIMITS = [0.99999, 1.99999, 3.99999].map(Math.fround);

const WAVES = Object.values(SHAPES).map((shape) =>
  PERIOD_TUNINGS.map((tuning, octave) => {
    const period = WAVE_LENGTH >> octave;
    return { source: shapedWave(shape, period), tuning };
  }),
);

const HISS_LENGTH = 1 << 15;

/** What any wave turns into under `samplebook`. */
export const HISS: Source = {
  end: HISS_LENGTH,
  loopStart: 0,
  samples: lazy(() => Int16Array.from({ length: HISS_LENGTH }, (_, i) => (noise(i) / 2) * PEAK)),
};

/** The wave of an instrument number, with a period short enough for the note's highest `speed`. */
export function waveFor(instrument: number, speed: number): { source: Source; tuning: number } | undefined {
  const octave = PERIOD_LIMITS.filter((limit) => speed >= limit).length;
  return WAVES[instrument - FIRST_WAVE]?.[octave];
}
