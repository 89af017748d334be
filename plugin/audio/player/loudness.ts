/** A filter's coefficients: three on its input, and two on its output. */
type Biquad = [b0: number, b1: number, b2: number, a1: number, a2: number];

/** The two stages of the K-weighting of ITU-R BS.1770, from the analogue designs that give its table at 48 kHz. */
function weighting(rate: number): [Biquad, Biquad] {
  const stage = (hertz: number, q: number) => {
    const k = Math.tan((Math.PI * hertz) / rate);
    const scale = 1 + k / q + k * k;
    return { k, q, scale, a1: (2 * (k * k - 1)) / scale, a2: (1 - k / q + k * k) / scale };
  };
  const { k, q, scale, a1, a2 } = stage(1681.974451, 0.707175237);
  const high = 10 ** (3.999843854 / 20);
  const middle = (high ** 0.499666774 * k) / q;
  const low = stage(38.13547088, 0.500327037);
  return [
    [(high + middle + k * k) / scale, (2 * (k * k - high)) / scale, (high - middle + k * k) / scale, a1, a2],
    [1, -2, 1, low.a1, low.a2],
  ];
}

/** Adds the weighted mean square of each `step` samples to `powers`. */
function addPowers(samples: Int16Array, rate: number, step: number, powers: Float64Array): void {
  const [[b0, b1, b2, a1, a2], [c0, c1, c2, d1, d2]] = weighting(rate);
  const state = new Float64Array(4);
  for (let part = 0; part < powers.length; part++) {
    let sum = 0;
    for (let i = part * step, end = i + step; i < end; i++) {
      // The offset keeps the filters out of the slow, denormal floats during a silence.
      const x = samples[i] + 1e-9;
      const y = b0 * x + state[0];
      state[0] = b1 * x - a1 * y + state[1];
      state[1] = b2 * x - a2 * y;
      const z = c0 * y + state[2];
      state[2] = c1 * y - d1 * z + state[3];
      state[3] = c2 * y - d2 * z;
      sum += z * z;
    }
    powers[part] += sum / step / 32768 ** 2;
  }
}

/** Loudness is measured over 400 ms, every 100 ms. */
const STEPS_PER_SECOND = 10;
const STEPS_PER_BLOCK = 4;
const QUIETEST_LUFS = -70;

const lufsOf = (power: number) => -0.691 + 10 * Math.log10(power);
const meanOf = (values: ArrayLike<number>) => Array.from(values).reduce((a, b) => a + b, 0) / values.length;

/** The integrated loudness of ITU-R BS.1770 and EBU R 128, in LUFS. Silence has none, nor has under 0.4 s. */
export function loudness(channels: readonly Int16Array[], rate: number): number | undefined {
  const step = Math.round(rate / STEPS_PER_SECOND);
  const powers = new Float64Array(Math.floor(channels[0].length / step));
  for (const samples of channels) addPowers(samples, rate, step, powers);
  const blocks = Array.from({ length: Math.max(0, powers.length - STEPS_PER_BLOCK + 1) }, (_, i) =>
    meanOf(powers.subarray(i, i + STEPS_PER_BLOCK)),
  ).filter((power) => lufsOf(power) > QUIETEST_LUFS);
  if (blocks.length === 0) return undefined;
  // Passages more than 10 dB under the average do not count.
  const gate = meanOf(blocks) / 10;
  return lufsOf(meanOf(blocks.filter((power) => power > gate)));
}
