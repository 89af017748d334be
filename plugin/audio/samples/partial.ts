import type { Samples } from './model';

/** A Hann window of this many periods passes one partial and nothing of its neighbours. */
const WINDOW_PERIODS = 4;
/** One of this many also shuts out a thump or a ringing string two semitones away, and still holds a vibrato. */
const NARROW_PERIODS = 24;
const NARROW_PASSES = 2;
const HOPS_IN_WINDOW = 8;
const HIGHEST_PARTIAL = 6;
/** A partial with less than this share of the strongest one's power, -20 dB, is too faint to go by. */
const FAINT = 0.01;
/** The sound is measured in this many parts too, to see how steady it is. */
const PARTS = 4;
/** A partial this many cents from where it was looked for is some other sound. */
const FARTHEST_CENTS = 150;

/** A sum of the steps that a partial's phase takes, each as long as the partial is strong. */
interface Turn {
  real: number;
  imaginary: number;
}

const powerOf = ({ real, imaginary }: Turn) => Math.hypot(real, imaginary);

function sumOf(turns: Turn[]): Turn {
  const total = (key: keyof Turn) => turns.reduce((sum, turn) => sum + turn[key], 0);
  return { real: total('real'), imaginary: total('imaginary') };
}

/** A partial as a window finds it. Its `step` is in radians a sample, and its `doubt` in cents. */
interface Found {
  step: number;
  power: number;
  doubt: number;
}

/** Slides a window of `size` samples along the sound, and follows the phase of what lies near `step`. */
function follow(samples: Samples, step: number, size: number): Found {
  const hop = Math.max(1, Math.round(size / HOPS_IN_WINDOW));
  const weights = (wave: (angle: number) => number) =>
    new Float64Array(size).map((_, i) => Math.sin((Math.PI * (i + 0.5)) / size) ** 2 * wave(-step * i));
  const [cosines, sines] = [weights(Math.cos), weights(Math.sin)];
  const [backReal, backImaginary] = [Math.cos(step * hop), -Math.sin(step * hop)];
  const parts = Array.from({ length: PARTS }, () => ({ real: 0, imaginary: 0 }));
  const span = samples.length - size + 1;
  let [lastReal, lastImaginary] = [0, 0];
  for (let at = 0; at < span; at += hop) {
    let [real, imaginary] = [0, 0];
    for (let i = 0; i < size; i++) {
      real += samples[at + i] * cosines[i];
      imaginary += samples[at + i] * sines[i];
    }
    const x = real * lastReal + imaginary * lastImaginary;
    const y = imaginary * lastReal - real * lastImaginary;
    const part = parts[Math.floor((at * PARTS) / span)];
    part.real += x * backReal - y * backImaginary;
    part.imaginary += x * backImaginary + y * backReal;
    [lastReal, lastImaginary] = [real, imaginary];
  }
  const stepOf = ({ real, imaginary }: Turn) => step + Math.atan2(imaginary, real) / hop;
  const whole = sumOf(parts);
  const centsOf = (part: Turn) => 1200 * Math.log2(stepOf(part) / stepOf(whole));
  const spread = parts.reduce((sum, part) => sum + powerOf(part) * centsOf(part) ** 2, 0);
  return { step: stepOf(whole), power: powerOf(whole), doubt: Math.sqrt(spread / powerOf(whole) / PARTS) };
}

/**
 * The exact frequency of a sound that is near `rough` hertz, from the mean speed of the phase of its lowest
 * strong partial. That is the middle of a vibrato too. `doubt` is in cents. Undefined for too short a sound.
 */
export function measurePartial(
  samples: Samples,
  rate: number,
  rough: number,
): { frequency: number; doubt: number } | undefined {
  const period = rate / rough;
  const wide = Math.round(WINDOW_PERIODS * period);
  const count = Math.min(HIGHEST_PARTIAL, Math.floor(period / 2));
  if (samples.length < 1.5 * wide) return undefined;
  const partials = Array.from({ length: count }, (_, index) =>
    follow(samples, (2 * Math.PI * (index + 1)) / period, wide),
  );
  const strongest = Math.max(...partials.map(({ power }) => power));
  const index = partials.findIndex(({ power }) => power > strongest * FAINT);
  if (index < 0) return undefined;

  let found = partials[index];
  const periods = Math.min(NARROW_PERIODS, Math.floor(samples.length / period / 2));
  for (let pass = 0; pass < NARROW_PASSES && periods > WINDOW_PERIODS; pass++)
    found = follow(samples, found.step, Math.round(periods * period));
  const frequency = (found.step * rate) / (2 * Math.PI * (index + 1));
  const isNear = Math.abs(1200 * Math.log2(frequency / rough)) < FARTHEST_CENTS;
  return isNear && found.doubt < FARTHEST_CENTS ? { frequency, doubt: found.doubt } : undefined;
}
