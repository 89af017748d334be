import fc from 'fast-check';
import { Log } from '../../support/diagnostics';
import { readSong } from '../readers';
import { compileSong } from '../song/compile';
import { testTarget } from '../song/testing/hear';
import { moduleFile, sine } from './testing/modules';

const FORMATS = ['mod', 'xm', 's3m', 'it'];
const samples = [
  {
    frames: sine(640),
    loop: [32, 640],
    envelope: [
      [0, 64],
      [9, 20],
    ],
    sustain: 0,
    fade: 1 / 8,
    onNewNote: 3,
  },
  { frames: sine(600), packed: [200, 0, ...sine(200)] },
];

/** Any throw but a `Fault` fails the test. */
function check(file) {
  const log = new Log();
  const compiled = log.attempt(() => compileSong(readSong(file, log), testTarget, { name: 'Fuzz' }, log));
  expect(compiled === undefined).toBe(log.failed);
  expect(compiled?.text ?? '').not.toMatch(/NaN|undefined|Infinity/);
}

it.each(FORMATS)('a damaged %s gives a song or an error', (format) => {
  const rows = ['60 i1|64 i2', '62 =F03|', '|67 i1', '65 i2'];
  const { path, bytes } = moduleFile(format, rows, { samples, orders: [0, 0] });
  // Most of these files is padding.
  const filled = [...bytes.keys()].filter((at) => bytes.subarray(Math.max(0, at - 3), at + 4).some(Boolean));
  const edit = fc.tuple(fc.constantFrom(...filled), fc.oneof(fc.nat(255), fc.constantFrom(0, 255)));
  const length = fc.option(fc.nat(bytes.length), { freq: 2 });
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 12 }), length, (edits, cut) => {
    const damaged = bytes.slice(0, edits.length % 3 === 0 ? (cut ?? undefined) : undefined);
    for (const [at, value] of edits) damaged[at] = value;
    check({ path, bytes: damaged });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

it.each(FORMATS)('any effects in %s give a song or an error', (format) => {
  const letters =
    { mod: '0123456789ABCDEEEF', xm: '0123456789ABCDEEEFGHKLPRTX' }[format] ?? 'ABCDEFGHIJKLMNOPQRSSSTUVWXY';
  const maybe = (words) => fc.option(words, { nil: '', freq: 2 });
  const cell = fc.tuple(
    maybe(fc.integer({ min: 24, max: 107 })),
    maybe(fc.constantFrom('i1', 'i2', 'i9')),
    maybe(fc.nat(255).map((byte) => `v${byte}`)),
    fc
      .tuple(fc.constantFrom(...letters), fc.nat(255))
      .map(([letter, value]) => `=${letter}${value.toString(16)}`),
  );
  const row = fc.tuple(cell, cell).map((cells) => cells.map((words) => words.join(' ')).join('|'));
  const property = fc.property(fc.array(row, { minLength: 4, maxLength: 12 }), (rows) =>
    check(moduleFile(format, rows, { samples })),
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});
