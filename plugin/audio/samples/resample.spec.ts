import fc from 'fast-check';
import { planResampling, resample, resampled } from './resample';
import { largestError, tone } from './testing/files';

const wave = (length, period) =>
  Float32Array.from({ length }, (_, i) => 20000 * Math.sin((2 * Math.PI * i) / period));
const convert = (samples, ratio) => resample(samples, planResampling(samples.length, ratio));

test.each([
  [44100, 32000, 1000],
  [44100, 32000, 13000],
  [11025, 32000, 4400],
  [96000, 8000, 3000],
])('from %i to %i Hz, a tone of %i Hz is right to 74 dB', (from, to, hertz) => {
  const out = convert(wave(from / 5, from / hertz), to / from);
  expect(out).toHaveLength(to / 5);
  expect(largestError(out, wave(to / 5, to / hertz), 120, to / 5 - 120)).toBeLessThan(4);
});

test.each([16050, 18000, 22000])('a tone of %i Hz does not alias into 32 kHz, to 80 dB', (hertz) => {
  const out = convert(wave(8820, 44100 / hertz), 32000 / 44100);
  expect(largestError(out, new Float32Array(6400), 100, 6300)).toBeLessThan(2);
});

test('any loop keeps its pitch, and its seam is like any other point', () => {
  const property = fc.property(
    fc.nat(300),
    fc.integer({ min: 40, max: 3000 }),
    fc.integer({ min: 8000, max: 48000 }),
    (start, period, rate) => {
      // The file ends with the loop, and has silence before it: neither may reach the seam.
      const samples = new Float32Array(start + period);
      samples.set(wave(period, period / 2), start);
      const plan = planResampling(samples.length, rate / 44100, { start, end: start + period, count: 1 });
      const { loop, ratio } = plan;
      const out = resample(samples, plan);
      const ideal = out.map((_, i) => 20000 * Math.sin((4 * Math.PI * (i / ratio - start)) / period));
      expect(Math.abs(1200 * Math.log2(ratio / (rate / 44100)))).toBeLessThan(1.1);
      expect(loop.end - loop.start).toBeGreaterThanOrEqual(800);
      expect(loop.end - loop.start).toBeCloseTo(plan.source.turns * period * ratio, 6);
      expect(largestError(out, ideal, loop.start, loop.end)).toBeLessThan(4);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 40 });
});

test('gives the same samples in parts as in one go', () => {
  const samples = tone(3000, 37.3);
  const channel = resampled(samples, planResampling(3000, 0.7256, { start: 700, end: 811, count: 0 }));
  const parts = [];
  for (let at = 0; at < channel.length; at += 333) parts.push(...channel.subarray(at, at + 333));
  expect(parts).toEqual([...channel.subarray(0, channel.length)]);
});
