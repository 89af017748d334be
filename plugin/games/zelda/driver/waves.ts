import { scramble } from '../../../audio/player/random';
import { lazy, type Source, WAVE_LENGTH, waveSource } from '../../../audio/synth/source';

export const FIRST_WAVE = 128;
const PEAK = 32767;

const sine = (phase: number) => Math.sin(2 * Math.PI * phase);
const noise = (index: number) => scramble(index) / 2 ** 31 - 1;

/** Up from a quarter of the period and down from three quarters, for `width` of it each time. */
const pulse = (width: number) => (phase: number) => {
  const along = (phase + 0.75) % 1;
  return along % 0.5 < width ? (along < 0.5 ? 1 : -1) : 0;
};

/** One period of each, from -1 to 1, in the order of their instrument numbers. */
const SHAPES: Record<string, (phase: number) => number> = {
  sawtooth: (phase) => 2 * ((phase + 0.5) % 1) - 1,
  triangle: (phase) => 4 * Math.abs(((phase + 0.75) % 1) - 0.5) - 1,
  sine,
  square: pulse(1 / 4),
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
    return { source: waveSource(period, (i) => shape(i / period) * PEAK), tuning };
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
