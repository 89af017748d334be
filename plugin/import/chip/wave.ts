import { MIN_LOOP_SAMPLES } from '../../audio/samples/codec/loop';
import { SAMPLES_PER_FRAME } from '../../audio/samples/codec/frames';
import { LOOP_FOREVER, type Sound } from '../../audio/samples/model';
import { midiToFrequency } from '../../audio/samples/notes';
import { noise, normalize, tone, type Overtone } from '../../audio/samples/synthesis';

/** What a sound chip plays. Every wave runs from -1 to 1, so they are as loud beside each other as on a chip. */
export type ChipWave =
  /** `duty` is the share of the cycle that is high, between 0 and 1. */
  | { shape: 'square'; duty: number }
  | { shape: 'saw' | 'triangle' | 'sine' | 'noise' }
  /** Levels from -1 to 1, each held for an equal share of the cycle. */
  | { shape: 'cycle'; steps: readonly number[] };

/** Noise has no pitch. At a key of 100 Hz it takes a new level 100 times this often in a second. */
export const NOISE_STEPS_PER_PERIOD = 64;

const TURN = 2 * Math.PI;
/** The sample value of a level of 1. A thin pulse, once centred, reaches nearly twice as far. */
export const GAIN = 13500;
/** A cycle has about as many samples as give this rate. The engines can then play it nearly three octaves up. */
const RATE = 16744;
/** The engines' resampler dulls and aliases what lies nearer to half the rate than this share of the rate. */
const BANDWIDTH = 0.45;
const NOISE_LENGTH = 8192;

type Harmonic = Pick<Overtone, 'held' | 'phase'>;

/** A wave that is level between jumps has harmonics that depend on the jumps alone. `at` is in turns. */
function ofJumps(jumps: readonly { at: number; by: number }[], n: number): Harmonic {
  let [sine, cosine] = [0, 0];
  for (const { at, by } of jumps) {
    sine += by * Math.cos(TURN * n * at);
    cosine -= by * Math.sin(TURN * n * at);
  }
  return { held: Math.hypot(sine, cosine) / (Math.PI * n), phase: Math.atan2(cosine, sine) / TURN };
}

function harmonic(wave: ChipWave, n: number): Harmonic {
  switch (wave.shape) {
    case 'square': {
      const fall = { at: wave.duty, by: -2 };
      return ofJumps([{ at: 0, by: 2 }, fall], n);
    }
    case 'cycle': {
      const { steps } = wave;
      const jumps = steps.map((level, i) => ({ at: i / steps.length, by: level - (steps.at(i - 1) ?? 0) }));
      return ofJumps(jumps, n);
    }
    case 'saw':
      return ofJumps([{ at: 0.5, by: -2 }], n);
    case 'triangle':
      return { held: (8 * Math.sin((Math.PI * n) / 2)) / (Math.PI * n) ** 2 };
    default:
      return { held: n === 1 ? 1 : 0 };
  }
}

function noiseSound(note: number): Sound {
  const wave = new Float64Array(NOISE_LENGTH).map(noise(20, Infinity));
  return {
    rate: Math.round(midiToFrequency(note) * NOISE_STEPS_PER_PERIOD),
    channels: [normalize(wave.map(Math.sign), GAIN)],
    baseNote: note,
    loop: { start: 0, end: NOISE_LENGTH, count: LOOP_FOREVER },
  };
}

/**
 * A wave as a looped recording of a whole MIDI note. It is built from sines, so that its edges do not alias. A
 * cycle is a whole number of the codec's frames, so the loop has whole cycles and starts on a frame.
 */
export function chipSound(wave: ChipWave, note: number): Sound {
  if (wave.shape === 'noise') return noiseSound(note);
  const frames = Math.max(1, Math.round(RATE / midiToFrequency(note) / SAMPLES_PER_FRAME));
  const period = frames * SAMPLES_PER_FRAME;
  const overtones = Array.from({ length: Math.floor(period * BANDWIDTH) }, (_, i) => {
    const { held, phase } = harmonic(wave, i + 1);
    return { ratio: i + 1, struck: held, held, phase };
  });
  // The first cycle fades in, and the second lets the decoder enter the loop as it will on each later turn.
  return tone({ note, period, attack: 2, loop: Math.ceil(MIN_LOOP_SAMPLES / period), overtones, gain: GAIN });
}
