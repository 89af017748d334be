import { midiToFrequency } from './notes';
import { detectPitch } from './pitch';

function harmonics(note, rate, weights) {
  const step = (2 * Math.PI * midiToFrequency(note)) / rate;
  const at = (i) => weights.reduce((sum, weight, k) => sum + weight * Math.sin((k + 1) * step * i), 0);
  return {
    rate,
    channels: [Float32Array.from({ length: rate / 2 }, (_, i) => 8000 * at(i) * Math.exp((-3 * i) / rate))],
  };
}

test.each([
  [21, 22050, [1, 0.5, 0.3]],
  [45.3, 44100, [0, 1, 0.8, 0.6]],
  [60, 8000, [1]],
  [68.7, 32000, [0.4, 1, 0.3]],
  [105, 22050, [1, 0.3]],
])('finds note %d at %i Hz', (note, rate, weights) => {
  const { baseNote, fineTune, confidence } = detectPitch(harmonics(note, rate, weights));
  expect(baseNote).toBe(Math.round(note));
  expect(Math.abs(baseNote + fineTune / 100 - note)).toBeLessThan(0.06);
  expect(confidence).toBeGreaterThan(0.9);
});

test('finds the pitch of a single looped cycle', () => {
  const saw = Int16Array.from({ length: 200 }, (_, i) => i * 100 - 10000);
  expect(detectPitch({ rate: 22000, channels: [saw], loops: [{ start: 0, end: 200 }] })).toMatchObject({
    baseNote: 45,
    fineTune: 0,
  });
});

test('is less sure when the pitch changes', () => {
  const [first, second] = [60, 66].map((note) => harmonics(note, 16000, [1]).channels[0]);
  expect(
    detectPitch({ rate: 16000, channels: [Float32Array.of(...first, ...second)] }).confidence,
  ).toBeLessThan(0.6);
});

test('finds none in silence, noise or a single sample', () => {
  let seed = 1;
  const noise = Int16Array.from({ length: 16000 }, () => (seed = (seed * 48271) % 0x7fffffff) >> 8);
  for (const samples of [new Int16Array(16000), noise, Int16Array.of(5)])
    expect(detectPitch({ rate: 32000, channels: [samples] })).toBeUndefined();
});

/** A second of partials, each given by its multiple of the note's frequency at a time, and its level. */
function sound(note, partials) {
  const phases = partials.map(() => 0);
  const step = (2 * Math.PI * midiToFrequency(note)) / 16000;
  const at = (i) =>
    partials.reduce((sum, [ratio, level], k) => sum + level * Math.sin((phases[k] += step * ratio(i))), 0);
  return { rate: 16000, channels: [Float32Array.from({ length: 16000 }, (_, i) => 3000 * at(i))] };
}

const stretched = (n) => [() => n * Math.sqrt((1 + 0.0008 * n * n) / 1.0008), n === 1 ? 0.5 : 1];
const wavering = (n) => [(i) => n * 2 ** (Math.sin((2 * Math.PI * 5.5 * i) / 16000) / 48), 1 / n];

test.each([
  ['the sharp partials of a piano', [1, 2, 3, 4, 5, 6].map(stretched)],
  ['a vibrato of 25 cents', [1, 2, 3].map(wavering)],
])('is within 2 cents despite %s', (_, partials) => {
  const { frequency } = detectPitch(sound(57, partials));
  expect(Math.abs(1200 * Math.log2(frequency / 220))).toBeLessThan(2);
});
