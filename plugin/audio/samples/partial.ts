import type { Samples } from './model';

/** A Hann window of this many periods passes one partial and nothing of its neighbours. */
const WINDOW_PERIODS = 4;
const HIGHEST_PARTIAL = 6;
/** A partial with less than this share of the strongest one's power, -20 dB, is too faint to go by. */
const FAINT = 0.01;
/** The sound is measured in this many parts too, to see how steady it is. */
const PARTS = 4;
/** A partial this many cents from where it was looked for is some other sound. */
const FARTHEST_CENTS = 70;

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

/** How far the phase near `step` radians a sample runs ahead of that in each hop, for each part of the sound. */
function follow(samples: Samples, step: number, size: number, hop: number): Turn[] {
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
  return parts;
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
  const [size, hop] = [Math.round(WINDOW_PERIODS * period), Math.max(1, Math.round(period / 2))];
  const count = Math.min(HIGHEST_PARTIAL, Math.floor(period / 2));
  if (samples.length < size + PARTS * hop || count < 1) return undefined;
  const partials = Array.from({ length: count }, (_, index) => {
    const step = (2 * Math.PI * (index + 1)) / period;
    const parts = follow(samples, step, size, hop);
    return { step, parts, whole: sumOf(parts) };
  });
  const strongest = Math.max(...partials.map(({ whole }) => powerOf(whole)));
  const partial = partials.find(({ whole }) => powerOf(whole) > strongest * FAINT);
  if (!partial) return undefined;
  const { step, parts, whole } = partial;
  const centsOf = ({ real, imaginary }: Turn) =>
    1200 * Math.log2(1 + Math.atan2(imaginary, real) / (step * hop));
  const cents = centsOf(whole);
  const spread = parts.reduce((sum, part) => sum + powerOf(part) * (centsOf(part) - cents) ** 2, 0);
  const doubt = Math.sqrt(spread / powerOf(whole) / PARTS);
  if (!(Math.abs(cents) < FARTHEST_CENTS && doubt < FARTHEST_CENTS)) return undefined;
  return { frequency: rough * 2 ** (cents / 1200), doubt };
}
