import fc from 'fast-check';
import { Log, sourceFile } from '../../../support/diagnostics';
import { expectGenerated } from '../../../support/testing/generated';
import { readSequenceList } from '../tables/sequence-list';
import { bank } from '../testing/project';
import { readBank } from './read';
import { bankSchema, sequenceListSchema } from './schema';
import { bankSize } from './serialize';
import { samplesOf } from './uses';

const book = { order: 2, predictors: 2, coefficients: new Int16Array(32) };
const sampleOf = (_, name) =>
  name === 'absent'
    ? undefined
    : { rate: 16000, frames: new Uint8Array(18), book, baseNote: name === 'a4' ? 69 : 0 };
const voice = (more = {}) => ({ release_rate: 10, envelope: 'e', sound: 'tone', ...more });

function read(source, { defines = {}, envelopeStop = 'zero' } = {}) {
  const log = new Log();
  const text = source.sample_bank ? JSON.stringify(source, null, 1) : source;
  const result = readBank(sourceFile('00.json', text), { defines, envelopeStop, sampleOf }, log);
  return { ...result, result, items: log.items, codes: log.items.map(({ code }) => code) };
}

test('comments go, slashes in text stay, and keys keep their order', () => {
  const one = JSON.stringify(voice());
  const { instruments, slots, codes } = read(`/* a */ { "sample_bank": "c", "comment": "http://x", // b
    "envelopes": { "e": ["hang"] }, "instruments": { "10": ${one}, "2": ${one}, "a//b": ${one} },
    "instrument_list": ["2", null, "a//b", "10"] }`);
  expect([instruments.map(({ name }) => name), slots, codes]).toEqual([
    ['10', '2', 'a//b'],
    [1, null, 2, 0],
    [],
  ]);
});

test('ifdef picks values and leaves instruments out', () => {
  const source = bank({
    date: '1996-03-19',
    sample_bank: { ifdef: ['VERSION_JP', 'VERSION_EU'], then: 'one', else: 'other' },
    instruments: { a: voice({ ifdef: ['VERSION_EU'] }), b: voice() },
    instrument_list: ['a', 'b'],
  });
  expect(read(source)).toMatchObject({ sampleBank: 'other', slots: [0], date: '1996-03-19' });
  expect(read(source, { defines: { VERSION_EU: '1' } })).toMatchObject({
    sampleBank: 'one',
    slots: [0, 1],
    date: '1996-06-24',
  });
});

test("samples follow the file's order, drums included", () => {
  const instruments = {
    i: voice({ sound: 'z' }),
    percussion: [voice({ pan: 0, sound: 'y' })],
    j: voice({ sound: 'x' }),
  };
  expect(samplesOf(read(bank({ instruments, instrument_list: ['j', 'i'] })).result)).toEqual(['z', 'y', 'x']);
});

test('a bank takes a row of pointers, and its sample, envelope and instrument', () => {
  expect(bankSize(read(bank()).result, sampleOf)).toBe(16 + (32 + 80 + 16) + 16 + 32);
});

const withVoice = (more) => bank({ instruments: { i: voice(more) } });
const withEnvelope = (...e) => bank({ envelopes: { e } });

test.each([
  ['json-syntax', '{\n"a": 1,\n}', '}'],
  ['json-limit', '['.repeat(100_000), '['],
  ['json-bad-value', withVoice({ release_rate: 256 }), '256'],
  ['json-bad-value', withVoice({ sound: undefined }), '"i"'],
  ['json-bad-value', withVoice({ sound: { sample: 'tone', tuning: 1e39 } }), '1e+39'],
  ['json-bad-value', withEnvelope([1, 2]), '['],
  ['json-bad-value', withEnvelope([0, 2], 'hang'), '0'],
  ['json-bad-value', withEnvelope([1, 2], ['goto', 1]), '1'],
  ['envelope-goto-loop', withEnvelope('restart'), '"restart"'],
  ['envelope-unknown', withVoice({ envelope: 'f' }), '"f"'],
  ['sample-unknown', withVoice({ sound: 'absent' }), '"absent"'],
  ['instrument-range-empty', withVoice({ sound_lo: 'tone' }), '"sound_lo"'],
  [
    'instrument-range-crossed',
    withVoice({ sound_lo: 't', sound_hi: 't', normal_range_lo: 9, normal_range_hi: 8 }),
    '9',
  ],
  ['instrument-list', bank({ instrument_list: [] }), '"i"'],
  ['instrument-list', bank({ instrument_list: ['i', 'k'] }), '"k"'],
  ['font-overflow', bank({ instrument_list: ['i', ...Array(127).fill(null)] }), '"instrument_list"'],
  ['json-ignored', withVoice({ sound: { sample: 'tone', tunning: 2 } }), '"tunning"'],
  ['json-ignored', JSON.stringify(bank()).replace('{', '{"envelopes": 1,'), '"envelopes"'],
  ['root-note-ignored', withVoice({ sound: 'a4' }), '"a4"'],
])('%s points at its cause (%#)', (code, source, marked) => {
  const { codes, items } = read(source);
  const { lineText, column, length } = items[0].place;
  expect([codes, lineText.substr(column - 1, length)]).toEqual([[code], marked]);
});

test("HackerSM64's envelopes have a delay of 0, and no level above 32767", () => {
  const fork = { envelopeStop: 'disable' };
  expect(read(withEnvelope([0, 2], 'stop'), fork).envelopes[0].points).toEqual([
    [0, 2],
    [0xfffc, 0],
  ]);
  expect(read(withEnvelope([1, 32768], 'stop'), fork).codes).toEqual(['json-bad-value']);
});

test('a damaged file gives a result or a located error', () => {
  const percussion = [voice({ pan: 3, sound: { sample: 'tone', tuning: 1.5 } })];
  const envelopes = {
    e: [
      [1, 2],
      ['goto', 0],
    ],
  };
  const instruments = {
    i: voice({ ifdef: ['A'], sound_lo: { ifdef: ['A'], then: 'a', else: 'b' }, normal_range_lo: 3 }),
    percussion,
  };
  const bankText = JSON.stringify(bank({ instruments, envelopes, date: '2000-01-01' }));
  const listText = JSON.stringify({ '00_a': ['00'], '01_b': null, '02_c': { ifdef: ['A'], banks: ['00'] } });
  const pieces = fc.constantFrom(
    '',
    'null',
    '[]',
    '{}',
    '-1',
    '1.5',
    '1e999',
    '"goto"',
    '"percussion"',
    '"__proto__"',
    '/*',
    '"',
    ',',
    '[[]]',
  );
  const edits = fc.array(fc.tuple(fc.nat(), pieces), { minLength: 1, maxLength: 2 });
  const damage = (text, changes) => {
    const tokens = text.match(/\[[^[\]{}]*\]|"[^"]*"|[\w.]+|./g);
    for (const [at, piece] of changes) tokens[at % tokens.length] = piece;
    return tokens.join('');
  };
  const explained = (items) => items.some(({ severity, place }) => severity === 'error' && place.line > 0);
  const property = fc.property(edits, (changes) => {
    const { result, items } = read(damage(bankText, changes), { defines: { A: '1' } });
    const log = new Log();
    const list = readSequenceList(sourceFile('s.json', damage(listText, changes)), ['00'], { A: '1' }, log);
    return (
      (result ? bankSize(result, sampleOf) > 0 : explained(items)) &&
      (list !== undefined || explained(log.items))
    );
  });
  fc.assert(property, { seed: 64, numRuns: 1500 });
});

test('the shipped JSON Schemas are up to date', () => {
  expectGenerated('schemas/sm64-bank.schema.json', `${JSON.stringify(bankSchema(), null, 2)}\n`);
  expectGenerated('schemas/sm64-sequences.schema.json', `${JSON.stringify(sequenceListSchema(), null, 2)}\n`);
});
