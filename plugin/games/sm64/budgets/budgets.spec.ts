import { Log, memoryReader } from '../../../support/diagnostics';
import { checkBudgets } from './check';
import { readEngine } from './engine';
import { retailEngine } from './retail';

/** As many songs and banks as the retail game, with a jingle and residents of its sizes. */
function game({ songs = 35, banks = 38 } = {}) {
  const contents = {
    sequences: Array.from({ length: songs }, (_, index) => ({
      index,
      name: `song${index}`,
      source: 's',
      size: 0x100,
      banks: [2],
    })),
    banks: Array.from({ length: banks }, (_, i) => ({ name: `bank${i}`, source: 'b', size: 0x100 })),
  };
  Object.assign(contents.sequences[0], { size: 0x36b0, banks: [0] });
  Object.assign(contents.sequences[1], { name: '01_cutscene_collect_star', size: 0x270, banks: [1] });
  contents.sequences[3].banks = [3];
  [contents.banks[0].size, contents.banks[1].size] = [0x6b80, 0xf20];
  return contents;
}

function codesOf(contents, engine = retailEngine('us')) {
  const log = new Log();
  checkBudgets(engine, contents, log);
  return log.items.map(({ code }) => code);
}

test.each([
  [53, 38, []],
  [54, 38, ['init-pool-overflow']],
  [39, 42, []],
  [40, 43, ['init-pool-overflow']],
])('%d songs and %d banks give %j', (songs, banks, expected) => {
  expect(codesOf(game({ songs, banks }))).toEqual(expected);
});

test.each([
  ['sequences', 3, 0x4160, []],
  ['sequences', 3, 0x4170, ['jingle-evicts']],
  ['sequences', 3, 0x43f0, ['jingle-evicts']],
  ['sequences', 3, 0x4400, ['sequence-over-budget']],
  ['sequences', 0, 0x36d0, ['sequence-over-budget']],
  ['banks', 3, 0x1ad0, []],
  ['banks', 3, 0x1ae0, ['jingle-evicts']],
  ['banks', 3, 0x2a00, ['jingle-evicts']],
  ['banks', 3, 0x2a10, ['font-over-budget']],
])('%s[%d] of %d bytes gives %j', (kind, index, size, expected) => {
  const contents = game();
  contents[kind][index].size = size;
  expect(codesOf(contents)).toEqual(expected);
});

test('three banks do not fit in the temporary pool', () => {
  const contents = game();
  contents.sequences[4].banks = [4, 5, 6];
  expect(codesOf(contents)).toEqual(['fonts-evict']);
});

test('with a larger first pool, the other tables fill up', () => {
  const engine = { ...retailEngine('us'), initPool: 0x8000 };
  expect(codesOf(game({ songs: 64, banks: 64 }), engine)).toEqual([]);
  expect(codesOf(game({ songs: 65, banks: 65 }), engine)).toEqual(['engine-limit', 'bank-sets-overflow']);
  expect(codesOf(game({ songs: 129 }), { ...engine, bankSetsRoom: 0x400 })).toEqual(['sequence-id-reserved']);
});

describe("a checkout's engine", () => {
  function read(files, budgets = {}) {
    const log = new Log();
    const settings = { tableDefines: { VERSION_US: '1' }, budgets, limits: { fonts: 0 } };
    return { ...readEngine(settings, memoryReader(files), log), codes: log.items.map(({ code }) => code) };
  }

  test('has presets in a table, and audio.yml has the last word', () => {
    const files = {
      'src/audio/data.h': '#define AUDIO_INIT_POOL_SIZE (0x2500 + 0x100)',
      'src/audio/data.c':
        '#include "data.h"\nstruct S gAudioSessionPresets[] = { { 32000, 12, 1, 2, 3, 4, 5, 6, 7, 8 }, { 0,0,0,0,0,0,0,0,0,0 } };',
    };
    const pools = { sequences: { persistent: 5, temporary: 7 }, fonts: { persistent: 6, temporary: 99 } };
    expect(read(files, { fonts: { temporary: 99 } })).toMatchObject({
      initPool: 0x2600,
      fork: false,
      presets: [{ rate: 32000, voices: 12, volume: 4, reverb: { downsample: 1, window: 2, gain: 3 }, pools }],
    });
  });

  test('has one setting and a config header in HackerSM64', () => {
    const engine = read({
      'include/config.h': '#define MAX_SIMULTANEOUS_NOTES_CONSOLE 24\n#define BANKS 0x80',
      'src/audio/data.c':
        'struct R gReverbSettings[2] = { { 1, 2, 3 }, { 1, 4, 5 } };\nstruct S gAudioSessionSettings = { 32000, NOTES, 9, 5, 6, 7, 8 };',
      'src/audio/heap.c': 'u8 gBankLoadStatus[BANKS];',
      'src/audio/load.c': 'gAlBankSets = soundAlloc(&gAudioInitPool, BANKS * sizeof(s32));',
    });
    const presets = [{ voices: 24 }, { reverb: { window: 4 }, pools: { fonts: { temporary: 8 } } }];
    expect(engine).toMatchObject({ fork: true, mostBanks: 0x80, bankSetsRoom: 0x200, presets });
  });

  test('that cannot be read is taken to be retail, with a warning', () => {
    expect(read({ 'src/audio/data.c': 'int x;' })).toEqual({
      ...retailEngine('us'),
      codes: ['budgets-unreadable'],
    });
  });
});
