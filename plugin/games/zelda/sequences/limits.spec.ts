import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { assembleText, bytesOf, framed, optionsFor } from './testing/assemble';

const chain = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const files = optionsFor({
  'self.h': '#include "self.h"',
  'self.inc': '.include "self.inc"',
  ...Object.fromEntries(
    Array.from({ length: 30 }, (_, i) => [`${i}.h`, i < 29 ? `#include "${i + 1}.h"\n`.repeat(2) : '']),
  ),
});

test.each([
  ['#include of itself', '#include "self.h"', /includes nest/],
  ['.include of itself', '.include "self.inc"', /includes nest/],
  ['includes that double', '#include "0.h"', /more than 10000 includes/],
  ['#defines that double', `${chain(40, (i) => `#define M${i} M${i + 1} M${i + 1}`)}\nM0`, /tokens/],
  [
    'pastes that double',
    `#define P(x) x##x\n#define Q(x) P(x)\n${'Q('.repeat(40)}a${')'.repeat(40)}`,
    /tokens/,
  ],
  ['nested arguments', `#define F(x) x\n${'F('.repeat(200)}1${')'.repeat(200)}`, /nest/],
  ['a nested condition', `#if ${'('.repeat(9999)}1\n#endif`, /nests/],
  ['a long chain of choices', `#if ${'0 ? 0 : '.repeat(9999)}1\n#endif`, /nests/],
  ['a nested expression', `.byte ${'-('.repeat(9999)}1`, /nests/],
  ['a macro that calls itself', '.macro m; m; .endm; m', /nest/],
  ['an argument that doubles', '.macro m x; m \\x\\x; .endm; m a', /longer/],
  ['a huge .rept', '.rept 0x7FFFFFFFFFFFFFFF; .byte 0; .endr', /statements/],
  ['nested .repts', '.rept 9999; .rept 9999; x:; .endr; .endr', /statements/],
  ['a huge .fill', '.fill 1 << 40, 8', /larger/],
  ['a huge .org', '.org 1 << 40', /larger/],
  ['many .spaces', '.rept 100; .space 1000000; .endr', /larger/],
  ['many parameters', `.macro m ${chain(300, (i) => `p${i}`).replaceAll('\n', ' ')}\n.endm`, /parameters/],
  ['many sections', chain(200, (i) => `.section .s${i}`), /sections/],
  [
    'a costly formula in a loop',
    `a == ${'0'.repeat(90)}${' '.repeat(9999)}+ 1\n.rept 99999; .byte a; .endr`,
    /steps/,
  ],
  ['many errors', chain(2000, () => 'what'), /too many/],
])('%s is refused', (_, body, pattern) => {
  const { result, messages } = assembleText(framed(body), files);
  expect(result).toBeUndefined();
  expect(messages.at(-1)).toMatchObject({
    code: 'sequence-limit',
    message: expect.stringMatching(pattern),
    place: { line: expect.any(Number) },
  });
});

test.each([
  ['symbols that double', `${chain(60, (i) => `a${i} = a${i + 1} * a${i + 1}`)}\na60 = 1\n.byte a0`],
  ['formulas that double', `a0 == 1\n${chain(40, (i) => `a${i + 1} == a${i} * a${i}`)}`],
  ['a formula of itself', 'a == a + 1\n.byte a'],
  ['a long product of unknowns', `.byte ${'x * '.repeat(20000)}1\nx = 1`],
])('%s is an error, not a hang', (_, body) => {
  expect(assembleText(framed(body)).messages[0].message).toMatch(/depends on itself, or takes more/);
});

test('a counter may start from a name that is defined later', () => {
  expect([...bytesOf('n = base\n.rept 5000; n = n + 1; .endr\n.2byte n\nbase = 0x100')]).toEqual([
    0x14, 0x88,
  ]);
});

test('mangled sources give an object or located errors, and never throw', () => {
  const folder = join(__dirname, 'testing/cases');
  const sources = readdirSync(folder)
    .filter((name) => name.endsWith('.seq'))
    .map((name) =>
      readFileSync(join(folder, name), 'utf8')
        .replace(/\/\/[! ].*/g, '')
        .match(/\w+|[^]/g),
    );
  const piece = fc.oneof(
    fc.constantFrom(...new Set(sources.flat())),
    fc.constantFrom(...'\n"\'\\()#,;:=.@&\0é', '/*', '', '__proto__', 'constructor'),
  );
  const edits = fc.array(fc.tuple(fc.nat(), piece, fc.nat(2)), { minLength: 1, maxLength: 6 });
  const property = fc.property(fc.nat(sources.length - 1), edits, (index, changes) => {
    const pieces = [...sources[index]];
    for (const [at, text, removed] of changes) pieces.splice(at % pieces.length, removed, text);
    const { result, messages } = assembleText(pieces.join(''));
    expect(result === undefined).toBe(messages.some(({ severity }) => severity === 'error'));
    expect(messages.filter(({ place }) => !(place.line >= 1))).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 600 });
});
