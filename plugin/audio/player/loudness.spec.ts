import { loudness } from './loudness';

const { round, sin, PI } = Math;

/** Stretches of a sine, each as its seconds and its level in dBFS. */
function tone(rate, hertz, ...stretches) {
  const levels = stretches.flatMap(([seconds, level]) =>
    Array(seconds * rate).fill(32768 * 10 ** (level / 20)),
  );
  return Int16Array.from(levels, (level, i) => round(level * sin((2 * PI * hertz * i) / rate)));
}

test.each([32000, 22050, 48000])('a 1 kHz tone at -23 dBFS on both sides is -23 LUFS at %d Hz', (rate) => {
  const side = tone(rate, 1000, [1, -23]);
  expect(loudness([side, side], rate)).toBeCloseTo(-23, 1);
});

test('high tones count for more, and low ones for less', () => {
  const at = (hertz) => loudness([tone(32000, hertz, [1, -20])], 32000) + 23;
  expect([at(8000), at(40)]).toEqual([expect.closeTo(3.35, 0.5), expect.closeTo(-6.25, 0.5)]);
});

test('quiet passages do not count, and silence has no loudness', () => {
  const side = tone(8000, 1000, [2, -50], [20, -23], [2, -90]);
  expect(loudness([side, side], 8000)).toBeCloseTo(-23, 0.4);
  expect(loudness([new Int16Array(32000)], 32000)).toBeUndefined();
  expect(loudness([side.subarray(20000, 21000)], 8000)).toBeUndefined();
});
