import { appendJson, setJson } from './json-edit';

it.each([
  ['an empty object', '{}\n', [], 'b', '{\n    "b": ["x"]\n}\n'],
  ['one line', '{"a": 1}', [], 'b', '{"a": 1, "b": ["x"]}'],
  [
    'a comment, with a comma',
    '{\n\t"a": 1 // one, two\n}',
    [],
    'b',
    '{\n\t"a": 1, // one, two\n\t"b": ["x"]\n}',
  ],
  ['only a comment', '{ // none\n}', [], 'b', '{ // none\n    "b": ["x"]\n}'],
  ['a list', '{\n  "a": [\n    null\n  ]\n}', ['a'], undefined, '{\n  "a": [\n    null,\n    ["x"]\n  ]\n}'],
])('adds to %s', (_, text, path, key, expected) => {
  expect(appendJson(text, path, ['x'], key)).toBe(expected);
});

it('lays a new instrument out as the decomp does', () => {
  const instrument = { release_rate: 1, sound: { sample: 'a"', tuning: 2 }, sound_hi: undefined };
  expect(appendJson('{\n  "a": 1\n}', [], instrument, 'b')).toBe(
    '{\n  "a": 1,\n  "b": {\n    "release_rate": 1,\n    "sound": {"sample": "a\\"", "tuning": 2}\n  }\n}',
  );
});

it('replaces one value', () => {
  expect(setJson('{"a": [null, /* c */ null]}', ['a', 1], 'x')).toBe('{"a": [null, /* c */ "x"]}');
});

it('refuses a list that depends on the version', () => {
  expect(() => appendJson('{"a": {"ifdef": []}}', ['a'], 1)).toThrow('"a" is not a plain list');
});
