import { assembleText, framed, hexOf, optionsFor } from './testing/assemble';

describe('the macros that a sequence reports as consulted', () => {
  const defines = { LOUD: '100', ALIAS: 'LOUD', COMMIT: '"abc"', DEBUG: '1', 'TWICE(x)': '(2 * x)' };
  const { reader: files } = optionsFor({ 'include/first.h': 'X = DEBUG' });

  function consulted(text) {
    let heard;
    const reader = { ...files, usedMacros: (names) => (heard = [...(heard ?? []), ...names]) };
    expect(assembleText(text, { defines, reader }).messages).toEqual([]);
    return heard.filter((name) => !/^(_|MML_VERSION)/.test(name)).sort();
  }

  test.each([
    ['vol 1 // COMMIT', []],
    ['vol LOUD', ['LOUD']],
    ['vol 1\nvol LOUD', ['LOUD']],
    ['vol ALIAS', ['ALIAS', 'LOUD']],
    ['vol TWICE(3)', ['TWICE']],
    ['#if DEBUG\nvol 1\n#else\nvol LOUD\n#endif', ['DEBUG']],
    ['#ifdef COMMIT\nvol 1\n#endif', []],
    ['#define JOIN(a, b) a##b\nvol JOIN(LO, UD)', ['LOUD']],
    ['#define DEBUG 1', ['DEBUG']],
  ])('of %j are %j', (body, names) => {
    expect(consulted(framed(`.sequence top\n${body}`))).toEqual(names);
  });

  test('include those of a header that is processed only once, and none of another sequence', () => {
    const withHeader = (body) => consulted(`#include "first.h"\n${framed(body)}`);
    expect([withHeader('.byte LOUD'), withHeader('')]).toEqual([['DEBUG', 'LOUD'], ['DEBUG']]);
  });
});

describe('a relative branch that cannot reach', () => {
  const BACK = framed('.sequence top\n.fill 174\nrjump top');

  test('is an error whose hint names the way to allow it', () => {
    const { result, messages } = assembleText(BACK);
    expect(result).toBeUndefined();
    expect(messages).toMatchObject([{ severity: 'error', code: 'branch-range' }]);
    expect(messages[0].hint).toContain('allow: [branch-range]');
  });

  test('keeps the low byte once it is allowed, with a warning', () => {
    const { result, messages } = assembleText(BACK, {}, ['branch-range']);
    expect(hexOf(result.data.slice(174, 176))).toBe('F4 50');
    expect(messages).toMatchObject([{ severity: 'warning', code: 'branch-range', place: { line: 5 } }]);
  });
});
