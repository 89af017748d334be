import { formatBriefly } from './brief';
import { Log } from './log';

const warning = (file, line = 1, code = 'sample-unused') => ({
  severity: 'warning',
  code,
  message: 'odd',
  place: { file, line, lineText: 'text' },
  hint: 'mend it',
});
const count = (text, part) => text.split(part).length - 1;

test('many warnings with one code are grouped, and a few are not', () => {
  const many = Array.from({ length: 30 }, (_, i) => warning(`f${i}`));
  const text = formatBriefly([...many, warning('other', 1, 'rule-unused')], []);
  expect([count(text, 'mend it'), count(text, 'odd')]).toEqual([2, 6]);
  expect(text).toMatch(/and 25 more like it[^]*--explain" prints 29 /);
  expect(count(formatBriefly(many.slice(0, 3), []), 'mend it')).toBe(3);
});

test('an unchanged warning takes one line, wherever it has moved, and a new one is whole', () => {
  const text = formatBriefly(
    [warning('a', 5), warning('a', 9), warning('b')],
    [warning('a', 2), warning('b')],
  );
  expect(text.split('\n').slice(0, 2)).toEqual([
    'a:5: warning: odd [sample-unused] (as before, with 1 more like it)',
    'a:9: warning: odd [sample-unused]',
  ]);
  expect(count(text, 'mend it')).toBe(1);
});

test('errors are never shortened, and come last', () => {
  const errors = Array.from({ length: 9 }, (_, i) => ({ ...warning(`f${i}`), severity: 'error' }));
  const text = formatBriefly([...errors, warning('z')], [...errors, warning('z')]);
  expect([count(text, 'mend it'), text.endsWith('mend it')]).toEqual([9, true]);
});

test('an error that can be allowed says so, and once allowed is a warning', () => {
  const [strict, lenient] = [new Log(), new Log(['branch-range'])];
  expect([strict, lenient].map((log) => log.refuse('branch-range', 'too far'))).toEqual([false, true]);
  expect(strict.items).toMatchObject([
    { severity: 'error', hint: expect.stringContaining('allow: [branch-range]') },
  ]);
  expect([lenient.failed, lenient.items[0].severity]).toEqual([false, 'warning']);
});
