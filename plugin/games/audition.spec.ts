import { findFont } from './audition';

it('takes a font by its name before its index', () => {
  const fonts = ['00', '01', '0A_voices', '1', '10_band'].map((name, index) => ({ name, index }));
  expect([1, '0A', 10, 2].map((word) => findFont(word, fonts).name)).toEqual([
    '1',
    '0A_voices',
    '10_band',
    '0A_voices',
  ]);
});
