import fc from 'fast-check';
import { assemble } from '../../games/zelda/driver/testing/studio';
import { compileSong } from '../song/compile';
import { testTarget } from '../song/testing/hear';
import { EXAMPLES, read } from './testing/read';

const target = { ...testTarget, text: { ...testTarget.text, file: (_, body) => body } };
const PIECES = [
  'c',
  'e4',
  '^8',
  'r',
  'g1',
  '#1',
  '/',
  '&',
  '[',
  ']2',
  '$00',
  '$FF',
  '0',
  '"',
  '\n',
  '\\',
  '.',
  '=',
];

const piece = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(...EXAMPLES) },
  { weight: 6, arbitrary: fc.constantFrom(...PIECES.slice(0, 5)) },
  { weight: 1, arbitrary: fc.constantFrom(...PIECES) },
);
const edit = fc.option(
  fc.tuple(fc.nat(), fc.nat(2), fc.oneof(fc.constantFrom(...PIECES), fc.string({ maxLength: 2 }))),
  { freq: 2 },
);

it('gives any text a sequence that assembles, or an error with its place', () => {
  let built = 0;
  const check = (pieces, change, start, path) => {
    let text = `${start}#0 ${pieces.join(' ')} c`;
    if (change)
      text =
        text.slice(0, change[0] % text.length) +
        change[2] +
        text.slice((change[0] % text.length) + change[1]);
    const { song, log } = read(text, path);
    const compiled = song && log.attempt(() => compileSong(song, target, { name: 'Test' }, log));
    if (!compiled)
      return expect(log.items.at(-1)).toMatchObject({ severity: 'error', place: { file: path } });
    expect(compiled.text).not.toMatch(/NaN|undefined|Infinity/);
    expect(assemble(compiled.text).data.length).toBe(compiled.size);
    built++;
  };
  const texts = [
    fc.array(piece, { maxLength: 25, size: 'max' }),
    edit,
    fc.constantFrom('', '#amk 2\n', '#amk 4\n'),
  ] as const;
  fc.assert(fc.property(...texts, fc.constantFrom('a.mml', 'a.rmk'), check), { seed: 64, numRuns: 1500 });
  expect(built).toBeGreaterThan(400);
});
