import fc from 'fast-check';
import { Log } from '../support/diagnostics';
import { macrosOf } from './compiler-flags';

test.each([
  [['-DA', '-std=gnu11', '-DB=2', '-Wall', '-O2', 'stray'], { A: '1', B: '2' }],
  [['-D', 'A=', '-U', 'B'], { A: '', B: null }],
  [['-DWHO="two words"', '-DSUM=a=b'], { WHO: '"two words"', SUM: 'a=b' }],
  [['-DA', '-UA', '-UB', '-DB=3'], { A: null, B: '3' }],
  [['-DTWICE(x)=x x', '-DGONE(x)=x', '-UGONE'], { 'TWICE(x)': 'x x', GONE: null }],
  [['-I', '-Dfolder', '-include', '-Ufile', '-G', '0', '-DA'], { A: '1' }],
])('of %j only -D and -U count', (words, macros) => expect(macrosOf(words)).toEqual(macros));

test.each([[['-D']], [['-D1x']], [['-U', '-DA']]])('%j names no macro', (words) =>
  expect(() => macrosOf(words)).toThrow('needs the name of a macro'),
);

test('any words give macros of one line each, or a message', () => {
  const word = fc.array(fc.constantFrom('-D', '-U', '-I', 'A', '=', '(', ')', '\n', ' ', '__proto__'));
  const property = fc.property(fc.array(word.map((parts) => parts.join(''))), (words) => {
    const log = new Log();
    const macros = log.attempt(() => macrosOf(words));
    return macros ? !Object.values(macros).join().includes('\n') : log.failed;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
