import fc from 'fast-check';
import { decode, decodeUnclamped } from './decode';
import { anyBook, anyFrameSize } from './testing/signals';

/** The format's definition, one sample at a time. */
function play({ frames, frameSize, book: { order, predictors, coefficients } }, history) {
  const bits = (frameSize - 1) / 2;
  const played = [...history];
  for (let at = 0; at + frameSize <= frames.length; at += frameSize) {
    const [scale, predictor] = [Math.min(frames[at] >> 4, 16 - bits), frames[at] & 15];
    const weight = (age, row) =>
      predictor < predictors ? coefficients[(predictor * order + age) * 8 + row] : 0;
    const digits = [...frames.subarray(at + 1, at + frameSize)].map((byte) =>
      byte.toString(2).padStart(8, '0'),
    );
    const residuals = digits
      .join('')
      .match(bits === 4 ? /..../g : /../g)
      .map((code) => (parseInt(code, 2) - (code[0] === '1' ? 2 ** bits : 0)) * 2 ** scale);
    for (const block of [residuals.slice(0, 8), residuals.slice(8)]) {
      const before = played.slice(-order);
      block.forEach((residual, row) => {
        let sum = residual * 2048;
        before.forEach((sample, age) => (sum += sample * weight(age, row)));
        for (let earlier = 0; earlier < row; earlier++)
          sum += block[earlier] * weight(order - 1, row - 1 - earlier);
        played.push(Math.max(-32768, Math.min(32767, sum >> 11)));
      });
    }
  }
  return Int16Array.from(played.slice(history.length));
}

test('any bytes decode as the format defines', () => {
  const anyFrames = fc.uint8Array({ maxLength: 120, size: 'max' });
  const anyHistory = fc.int16Array({ minLength: 8, maxLength: 20 });
  fc.assert(
    fc.property(anyFrames, anyFrameSize, anyBook, anyHistory, (frames, frameSize, book, history) => {
      expect(decode({ frames, frameSize, book }, history)).toEqual(
        play({ frames, frameSize, book }, history),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the console predicts from clamped samples, and the original tools do not', () => {
  // Each sample is the one before plus its residual: up by 28672 twice, then down by 32768 in the next block.
  const book = { order: 1, predictors: 1, coefficients: new Int16Array(8).fill(2048) };
  const sample = { frames: Uint8Array.of(0xc0, 0x77, 0, 0, 0, 0x80, 0, 0, 0), frameSize: 9, book };
  expect([...decode(sample).subarray(7, 9)]).toEqual([32767, -1]);
  expect([...decodeUnclamped(sample).subarray(7, 9)]).toEqual([32767, 24576]);
});
