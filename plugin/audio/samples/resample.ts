import { MIN_LOOP_SAMPLES } from './codec/loop';
import type { Loop, Samples } from './model';

/** Zero crossings of the sinc on each side. With the window below, the transition band is 0.82 to 1 of Nyquist. */
const ZERO_CROSSINGS = 28;
const CUTOFF = 0.91;
/** The Kaiser window's shape for 85 dB in the stop band, well below the codec's own noise. */
const KAISER_BETA = 8.4;
/** Tabulated positions between two output samples; those in between are interpolated. */
const PHASES = 256;
/** A change of pitch, as a ratio, that is not worth a longer loop: a quarter of a cent. */
const HARMLESS_DETUNE = 0.000144;

/** How a sound's samples and loop map to another rate. */
export interface Resampling {
  /** Output samples for each input sample. */
  ratio: number;
  length: number;
  loop?: Loop;
  /** The input's loop, and how many turns of it the output's holds. */
  source?: Loop & { turns: number };
}

/**
 * A loop is a whole number of samples at both rates, so the ratio is bent to make it so. A loop too short for
 * the engine is repeated here, where that also shrinks the bend. No loop ends up more than 1.1 cents off.
 */
export function planResampling(length: number, ratio: number, loop?: Loop): Resampling {
  if (!loop) return { ratio, length: Math.max(1, Math.round(length * ratio)) };
  const period = loop.end - loop.start;
  const detune = (turns: number) =>
    Math.abs(Math.round(turns * period * ratio) / (turns * period * ratio) - 1);
  const fewest = Math.ceil(MIN_LOOP_SAMPLES / (period * ratio));
  let turns = fewest;
  for (let more = fewest + 1; more < 2 * fewest && detune(turns) > HARMLESS_DETUNE; more++) {
    if (detune(more) < detune(turns)) turns = more;
  }
  const size = Math.round(turns * period * ratio);
  const bent = size / (turns * period);
  const start = Math.round(loop.start * bent);
  return {
    ratio: bent,
    length: start + size + Math.round((length - loop.end) * bent),
    loop: { start, end: start + size, count: loop.count },
    source: { ...loop, turns },
  };
}

/** Band-limited resampling with a windowed sinc. */
export function resample(samples: Samples, { ratio, length, loop, source }: Resampling): Float32Array {
  const out = new Float32Array(length);
  const filter = new SincFilter(ratio);
  const once = (index: number) => samples[index] ?? 0;
  if (!loop || !source) {
    filter.run(once, 0, out);
    return out;
  }
  const period = source.end - source.start;
  const circling = (index: number) =>
    samples[source.start + ((((index - source.start) % period) + period) % period)];
  const entering = (index: number) => (index < source.end ? once(index) : circling(index));
  filter.run(entering, 0, out.subarray(0, loop.start));
  // Within the loop the filter sees the loop alone, over and over, as the listener does: the seam is like any other point.
  filter.run(circling, loop.start / ratio, out.subarray(loop.start, loop.end));
  filter.run(once, loop.end / ratio - (source.turns - 1) * period, out.subarray(loop.end));
  return out;
}

class SincFilter {
  /** Input samples used on each side. */
  private readonly reach: number;
  private readonly phases: number;
  /** A row of `2 * reach` weights for each phase, and one more row to interpolate towards. */
  private readonly weights: Float64Array;

  constructor(private readonly ratio: number) {
    const band = CUTOFF * Math.min(1, ratio);
    this.reach = Math.ceil(ZERO_CROSSINGS / band);
    this.phases = Math.ceil(PHASES * Math.min(1, ratio));
    const taps = 2 * this.reach;
    const peak = besselI0(KAISER_BETA);
    this.weights = new Float64Array((this.phases + 1) * taps).map((_, index) => {
      const distance = (index % taps) - (this.reach - 1) - Math.floor(index / taps) / this.phases;
      const angle = Math.PI * band * distance;
      const window = besselI0(KAISER_BETA * Math.sqrt(1 - (distance / this.reach) ** 2)) / peak;
      return band * (angle === 0 ? 1 : Math.sin(angle) / angle) * window;
    });
  }

  /** Fills `out` from the input that `sampleAt` gives, starting at the input position `from`. */
  run(sampleAt: (index: number) => number, from: number, out: Float32Array): void {
    const { ratio, reach, phases, weights } = this;
    const taps = 2 * reach;
    const first = Math.floor(from) - reach + 1;
    const input = new Float32Array(Math.ceil(out.length / ratio) + taps + 1);
    for (let i = 0; i < input.length; i++) input[i] = sampleAt(first + i);

    const offset = from - Math.floor(from);
    for (let i = 0; i < out.length; i++) {
      const position = offset + i / ratio;
      const whole = Math.floor(position);
      const phase = (position - whole) * phases;
      const row = Math.floor(phase) * taps;
      let below = 0;
      let above = 0;
      for (let tap = 0; tap < taps; tap++) {
        const sample = input[whole + tap];
        below += sample * weights[row + tap];
        above += sample * weights[row + taps + tap];
      }
      out[i] = below + (above - below) * (phase - Math.floor(phase));
    }
  }
}

/** The modified Bessel function of order 0, by its power series. */
function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}
