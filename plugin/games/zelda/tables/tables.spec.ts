import { Log, memoryReader } from '../../../support/diagnostics';
import { linkSection } from '../../../support/elf';
import { checkProject } from './check';
import { paddingObject } from './padding';
import { samplebankTable } from './samplebank-table';
import { sequenceFontTable } from './sequence-font-table';
import { sequenceSizes, soundfontSizes } from './sizes';
import { soundfontTable } from './soundfont-table';

const at = (file) => ({ place: { file } });
const storage = { medium: 'CART', cachePolicy: 'KEEP' };
const bank = (name, index, ...pointers) => ({
  name,
  index,
  ...storage,
  pointers: pointers.map((pointer) => ({ index: pointer, ...at(`${name}*`) })),
  ...at(name),
});
const use = (name, index, tableIndex = index) => ({ name, index, tableIndex, ...at('Indirect') });
const font = (name, index, rest) => ({ name, index, ...storage, bank: use('Main', 0), ...at(name), ...rest });
const sequence = (name, ...fonts) => ({ name, fonts, ...at(name) });
const row = (name, id, rest) => ({ name, id, pointer: false, ...storage, ...at(id), ...rest });
const pointer = (name, id, rest) => row(name, id, { pointer: true, ...rest });
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const rodata = (bytes) => [...linkSection({ path: 'a.o', bytes }, '.rodata')];

function run(work) {
  const log = new Log();
  const result = work(log);
  const messages = log.items.map(({ severity, code, place }) => `${severity} ${code} ${place.file}`);
  return { result, messages, hints: log.items.map(({ hint }) => hint) };
}

describe('the bank and font tables', () => {
  const banks = (...items) => run((log) => samplebankTable(items, log));
  const fonts = (...items) =>
    run((log) =>
      soundfontTable(
        items.map((facts) => ({ facts, header: `${facts.name}.h` })),
        log,
      ),
    );

  it('lists banks and pointers by index', () => {
    expect(banks(bank('Kit', 2), bank('Main', 0, 1)).result).toBe(
      'DEFINE_SAMPLE_BANK(Main, CART, KEEP)\nDEFINE_SAMPLE_BANK_PTR(0, CART, KEEP)\nDEFINE_SAMPLE_BANK(Kit, CART, KEEP)\n',
    );
  });

  it('lists fonts by index, with both banks', () => {
    const { result } = fonts(font('B', 1, { bank: use('Main', 0, 1), bankDD: use('Disk', 2) }), font('A', 0));
    expect(result.split('\n')).toEqual([
      '#include "A.h"',
      'DEFINE_SOUNDFONT(A, CART, KEEP, 0, 255, SF0_NUM_INSTRUMENTS, SF0_NUM_DRUMS, SF0_NUM_SFX)',
      '#include "B.h"',
      'DEFINE_SOUNDFONT(B, CART, KEEP, 1, 2, SF1_NUM_INSTRUMENTS, SF1_NUM_DRUMS, SF1_NUM_SFX)',
      '',
    ]);
  });

  it('reports every gap and clash, and the first free index', () => {
    expect(banks(bank('A', 0, 1), bank('B', 1), bank('C', 4))).toEqual({
      messages: ['error index-clash B', 'error index-gap C'],
      hints: [expect.stringContaining('is 2'), expect.stringContaining('is 2')],
    });
    expect(fonts(font('A', 1), font('B', 1)).messages).toEqual(['error index-gap A', 'error index-clash B']);
  });

  it.each(['a"b', 'a\n#error'])('refuses to include %j', (name) => {
    expect(fonts(font(name, 0))).toMatchObject({
      result: undefined,
      messages: [`error header-path ${name}`],
    });
  });
});

describe('the sequence font table', () => {
  const table = (entries, sequences) => run((log) => sequenceFontTable(entries, sequences, log));

  it('gives each row an offset and its fonts, and a pointer those of its target', () => {
    const entries = [row('One', 'A'), pointer('C', 'B'), row('Two', 'C')];
    const { result, messages } = table(entries, [sequence('Two', 5), sequence('One', 1, 0)]);
    expect(rodata(result)).toEqual([0, 6, 0, 9, 0, 11, 2, 1, 0, 1, 5, 1, 5, 0, 0, 0]);
    expect(messages).toEqual([]);
  });

  it('matches the table against the files', () => {
    const { result, messages, hints } = table([row('Thme', 'A'), pointer('A', 'B')], [sequence('Theme', 0)]);
    expect(result).toBeUndefined();
    expect(messages).toEqual(['warning sequence-not-in-table Theme', 'error sequence-not-on-disk A']);
    expect(hints[1]).toBe('did you mean "Theme"?');
  });

  it.each([
    ['error sequence-id-clash A', [row('One', 'A')], [0]],
    ['error sequence-pointer B', [pointer('One', 'B')], [0]],
    ['error sequence-pointer C', [pointer('A', 'B'), pointer('B', 'C')], [0]],
    ['warning sequence-no-font One', [], []],
    ['error table-overflow One', [], many(256, () => 0)],
    ['error table-overflow P253', many(300, (i) => pointer('A', `P${i}`)), many(255, () => 0)],
  ])('gives %s', (message, more, fonts) => {
    expect(table([row('One', 'A'), ...more], [sequence('One', ...fonts)]).messages).toEqual([message]);
  });
});

it('writes the sizes and the padding', () => {
  const items = [
    { name: 'B', size: 0x1a0 },
    { name: 'A', size: 16 },
  ];
  expect(soundfontSizes(items).match(/#.*/g)).toEqual([
    ...['#ifndef SOUNDFONT_SIZES_H_', '#define SOUNDFONT_SIZES_H_'],
    ...['#define A_SIZE 0x10', '#define B_SIZE 0x1A0', '#define NUM_SOUNDFONTS 2', '#endif'],
  ]);
  expect(sequenceSizes([])).toContain('#define NUM_SEQUENCES 0');
  expect(rodata(paddingObject())).toEqual(many(32, () => 0));
});

describe('checkProject', () => {
  function check({
    banks = [bank('Main', 0)],
    fonts = [],
    sequences = [],
    entries = [],
    files = {},
    ...settings
  }) {
    const built = (items) =>
      items.map((facts) => ({ facts, object: `build/v/assets/audio/${facts.name}.o` }));
    const project = {
      game: settings.game ?? 'oot',
      spec: 'spec/spec',
      buildDir: 'build/v',
      tableDefines: { DEBUG: '1' },
      reader: memoryReader(files),
      limits: { fonts: 48, banks: 48, sequences: 128, permanent: 32, ...settings.limits },
    };
    const facts = { banks: built(banks), fonts: built(fonts), sequences: built(sequences), entries };
    return run((log) => checkProject(facts, project, log));
  }

  const permanent = { cachePolicy: 'CACHE_LOAD_PERMANENT' };
  it.each([
    ['fonts', 48, (n) => ({ fonts: many(n, (i) => font(`F${i}`, i)) }), 'engine-limit F48'],
    ['banks', 48, (n) => ({ banks: [bank('Main', 0, ...many(n - 1, (i) => i + 1))] }), 'engine-limit Main*'],
    [
      'sequences',
      128,
      (n) => ({ entries: many(n, (i) => (i < 127 ? row : pointer)('S', `S${i}`)) }),
      'engine-limit S128',
    ],
    [
      'permanent',
      32,
      (n) => ({
        fonts: [font('F', 0, permanent)],
        entries: [...many(n - 1, (i) => row('S', `S${i}`, permanent)), pointer('S0', 'Again', permanent)],
      }),
      'permanent-limit S31',
    ],
  ])('holds the limit on %s, which a fork can raise', (key, limit, make, message) => {
    expect(check(make(limit)).messages).toEqual([]);
    expect(check(make(limit + 1)).messages).toEqual([`warning ${message}`]);
    expect(check({ ...make(limit + 1), limits: { [key]: limit + 1 } }).messages).toEqual([]);
  });

  it.each([
    ['oot', [127, 128, 255]],
    ['mm', [127, 255]],
  ])('warns of the rows whose numbers mean something else in %s', (game, rows) => {
    const entries = many(256, (i) => row('S', `S${i}`));
    const messages = () => check({ game, entries, limits: { sequences: 256 } }).messages;
    expect(messages()).toEqual(rows.map((i) => `warning sequence-id-reserved S${i}`));
    entries[127] = row('Sequence_127', 'S127');
    expect(messages().includes('warning sequence-id-reserved S127')).toBe(game === 'oot');
  });

  it('refuses two assets of one name', () => {
    expect(check({ sequences: [sequence('Main')] }).messages).toEqual(['error name-clash Main']);
    expect(check({ fonts: [font('Main', 0, { namePlace: { file: 'Name' } })] }).messages).toEqual([
      'error name-clash Name',
    ]);
  });

  it('warns of an Indirect that leads elsewhere, except in the one retail font', () => {
    const banks = [bank('Main', 0, 1), bank('Kit', 2)];
    const messagesOf = (index, bankUse) =>
      check({ banks, fonts: [font('F', index, { bank: bankUse })] }).messages;
    expect(messagesOf(0, use('Main', 0, 1))).toEqual([]);
    expect(messagesOf(0, use('Main', 0, 9))).toEqual(['warning indirect-mismatch Indirect']);
    expect(messagesOf(0, use('Kit', 2, 1))).toEqual(['warning indirect-mismatch Indirect']);
    expect(messagesOf(37, use('Kit', 2, 1))).toEqual([]);
  });

  it("follows the spec's includes, comments and conditions", () => {
    const line = (name) => `    include "$(BUILD_DIR)/assets/audio/${name}.o"\n`;
    const files = {
      'spec/spec': `#include "more.inc"\n#include "absent.h"\n// ${line('Quiet')}#if !DEBUG\n${line('Off')}#endif\n`,
      'spec/more.inc': line('Main') + line('theme'),
    };
    const { messages, hints } = check({
      files,
      fonts: [font('Quiet', 0)],
      sequences: [sequence('Off'), sequence('Theme')],
    });
    expect(messages).toEqual(['Quiet', 'Off', 'Theme'].map((name) => `warning spec-missing-object ${name}`));
    expect(hints[0]).toBe('add include "$(BUILD_DIR)/assets/audio/Quiet.o" to the segment "Audiobank"');
    expect(hints[2]).toContain('it has "$(BUILD_DIR)/assets/audio/theme.o"');
  });

  it('only warns of a spec that it cannot read', () => {
    expect(check({ files: { 'spec/spec': '#if 1\n' } }).messages).toEqual([
      'warning spec-unreadable spec/spec',
    ]);
  });
});
