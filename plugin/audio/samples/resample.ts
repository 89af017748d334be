import { fillFromLoop, lazyChannel, wholeOf } from './channels';
import { MIN_LOOP_SAMPLES } from './codec/loop';
import type { Channel, Loop, Samples } from './model';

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

/** Fills an array with the input from a position on, which may lie outside the sound. */
type Fill = (first: number, input: Float32Array) => void;

/** Band-limited resampling with a windowed sinc. */
export function resample(samples: Samples, plan: Resampling): Samples {
  return wholeOf(resampled(samples, plan));
}

/** Like `resample`, but each part is worked out when it is asked for. */
export function resampled(channel: Channel, { ratio, length, loop, source }: Resampling): Channel {
  const filter = new SincFilter(ratio);
  const once: Fill = (first, input) => {
    const part = channel.subarray(Math.max(0, first), Math.max(0, first + input.length));
    if (part.length > 0) input.set(part, Math.max(0, -first));
  };
  // Each stretch of the output has its own view of the input, and starts at the position `from` in it.
  let stretches = [{ start: 0, end: length, from: 0, fill: once }];
  if (loop && source) {
    const circling: Fill = (first, input) => fillFromLoop(channel, source, first, input);
    const entering: Fill = (first, input) => {
      once(first, input);
      const before = Math.max(0, source.end - first);
      circling(first + before, input.subarray(before));
    };
    const repeated = (source.turns - 1) * (source.end - source.start);
    stretches = [
      { start: 0, end: loop.start, from: 0, fill: entering },
      // Within the loop the filter sees the loop alone, over and over, as the listener does: the seam is like any other point.
      { start: loop.start, end: loop.end, from: loop.start / ratio, fill: circling },
      { start: loop.end, end: length, from: loop.end / ratio - repeated, fill: once },
    ];
  }
  return lazyChannel(length, (first, last) => {
    const out = new Float32Array(last - first);
    for (const { start, end, from, fill } of stretches) {
      const [low, high] = [Math.max(first, start), Math.min(last, end)];
      if (low < high) filter.run(fill, from, low - start, out.subarray(low - first, high - first));
    }
    return out;
  });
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

  /** Fills `out` with the output that starts at the input position `from`, less its first `skipped` samples. */
  run(fill: Fill, from: number, skipped: number, out: Float32Array): void {
    const { ratio, reach, phases, weights } = this;
    const taps = 2 * reach;
    const offset = from - Math.floor(from);
    const passed = Math.floor(offset + skipped / ratio);
    const input = new Float32Array(Math.ceil(out.length / ratio) + taps + 1);
    fill(Math.floor(from) - reach + 1 + passed, input);

    for (let i = 0; i < out.length; i++) {
      const position = offset + (skipped + i) / ratio - passed;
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
