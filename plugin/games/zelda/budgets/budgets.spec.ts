import fc from 'fast-check';
import { formatDiagnostics, Log, memoryReader } from '../../../support/diagnostics';
import { checkBudgets } from './check';
import { roomsOf, usualOf } from './fit';
import { readEngineMemory } from './read';
import { retailSpecs } from './retail';

const SPECS = 'src/audio/game/session_config.c';
const INIT = 'src/audio/game/session_init.c';

const row = (temporary, voices = 24) =>
  `{ 32000, 1, ${voices}, 4, 0, 0, 2, &reverbs[0][1], 0, 0, 0, 0x100, 0x200, 0, ${temporary}, 0x400, 0, 0, 0 },`;
const specs = (...rows) => `#include "audio.h"\nAudioSpec gAudioSpecs[] = {\n${rows.join('\n')}\n};\n`;

function read(files, { budgets = {}, tableDefines = {} } = {}) {
  const log = new Log();
  const paths = [];
  const source = memoryReader(files);
  const reader = { ...source, read: (path) => (paths.push(path), source.read(path)) };
  const memory = readEngineMemory({ reader, budgets, tableDefines }, log);
  const sizes = memory.specs?.rows.map(({ sequences }) => sequences.temporary);
  return { memory, sizes, paths, messages: log.items };
}

describe('reading the audio specs', () => {
  test('takes each field from its position, through comments and arithmetic', () => {
    const { memory, messages } = read({ [SPECS]: specs(`/* 0, { */ ${row('(0x300 << 1) + 16', 28)}`) });
    expect(messages).toEqual([]);
    expect(memory.specs.rows).toEqual([
      {
        voices: 28,
        sequences: { persistent: 0x100, temporary: 0x610 },
        fonts: { persistent: 0x200, temporary: 0x400 },
      },
    ]);
    expect(memory.specs.place).toMatchObject({ file: SPECS, line: 2, column: 11 });
  });

  test("finds Majora's Mask's file, and the one that audio.yml names", () => {
    const files = { 'src/audio/session_config.c': specs(row(1)), 'mine.c': specs(row(2)) };
    expect(read(files).sizes).toEqual([1]);
    expect(read(files, { budgets: { source: 'mine.c' } }).sizes).toEqual([2]);
    expect(read({})).toMatchObject({ memory: { specs: undefined }, messages: [] });
    expect(read(files, { budgets: { source: 'mien.c' } }).messages).toMatchObject([
      { code: 'budgets-unreadable', hint: 'did you mean "mine.c"?' },
    ]);
  });

  test("follows the game's headers only when the file needs them", () => {
    const header = {
      'include/audio.h': '#define BIG 0x9000\n#define MORE 1\n',
      'include/versions.h': '#define NEW 2\n',
    };
    const either = (condition) => specs(`#if ${condition}`, row(1), '#else', row(2), '#endif');
    const byVersion = read({ ...header, [SPECS]: either('V < NEW') }, { tableDefines: { V: '1' } });
    expect(byVersion.sizes).toEqual([1]);
    expect(byVersion.paths).not.toContain('include/audio.h');
    expect(read({ ...header, [SPECS]: specs(row('BIG')) }).sizes).toEqual([0x9000]);
    expect(read({ ...header, [SPECS]: either('MORE') }).sizes).toEqual([1]);
  });

  test.each([
    [specs(row(1), row('sizeof(Song)')), 4, '"sizeof(Song)" is not a number'],
    [specs(row('1 / 0')), 3, '"1 / 0" is not a number'],
    [specs(row(-1)), 3, '"-1" is not a number'],
    [specs('{ .numNotes = 24 }'), 3, 'expected the fields of an AudioSpec'],
    [specs(), 2, 'has no rows'],
    ['AudioSpec gAudioSpecs[] = {\n{', 1, 'never closed'],
    ['\n#error no\n', 2, 'no'],
    ['int x;', undefined, 'does not define gAudioSpecs'],
  ])('warns at the line that it cannot read (%#)', (text, line, words) => {
    const { sizes, messages } = read({ [SPECS]: text });
    expect(sizes).toBeUndefined();
    expect(messages).toMatchObject([
      { severity: 'warning', code: 'budgets-unreadable', place: { file: SPECS } },
    ]);
    expect(messages[0].place.line).toBe(line);
    expect(messages[0].message).toContain(words);
  });

  test('gives specs or one warning for any damage', () => {
    const text = specs(row(1), row('2 * 8'));
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom('', ...'{}(),#\n"\'\\x9'));
    const holds = (edits) => {
      const damaged = edits.reduce(
        (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
        text,
      );
      const { sizes, messages } = read({ [SPECS]: damaged });
      expect(messages).toHaveLength(sizes ? 0 : 1);
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), holds), { seed: 7, numRuns: 500 });
  });
});

describe('checking', () => {
  const at = (file) => ({ file, line: 1 });

  /** A song is `[name, size, policy, fonts]` and a font `[name, size, policy]`. */
  function check({ songs = [], fonts = [], rows = [], files = {}, budgets = {}, game = 'oot' }) {
    const log = new Log();
    const entry = (name, policy, pointer = false) => {
      const cachePolicy = `CACHE_LOAD_${policy}`;
      return { name, id: pointer ? 'POINTER' : `ID_${name}`, pointer, cachePolicy, place: at('table') };
    };
    const built = {
      memory: read(files, { budgets }).memory,
      entries: [
        ...songs.map(([name, , policy]) => entry(name, policy)),
        ...rows.map((each) => entry(...each, true)),
      ],
      sequences: songs.map(([name, size, , used = []]) => ({
        facts: { name, size, fonts: used, place: at(name) },
      })),
      fonts: fonts.map(([name, size, policy], index) => ({
        facts: { name, size, index, cachePolicy: `CACHE_LOAD_${policy}`, namePlace: at(name) },
      })),
    };
    checkBudgets(built, { game, budgets, extractedDir: 'extracted' }, log);
    return log.items;
  }
  const found = (project) => check(project).map(({ code, place }) => `${code} ${place.file}`);
  const own = { [SPECS]: specs(row(0x800), row(0x800), row(0x1000)) };

  test.each([
    ['oot', 18, 0x3800, 0x4000],
    ['mm', 21, 0x4100, 0x4100],
  ])(
    'in %s a song may fill the usual cache, and an extracted one the largest',
    (game, count, usual, most) => {
      const rooms = roomsOf(retailSpecs(game), { kind: 'sequences', cache: 'temporary' });
      expect([rooms.length, usualOf(rooms)]).toEqual([count, usual]);
      const songs = [
        ['Full', usual, 'TEMPORARY'],
        ['Over', usual + 1, 'TEMPORARY'],
        ['extracted/Full', most, 'TEMPORARY'],
        ['extracted/Over', most + 1, 'TEMPORARY'],
      ];
      expect(found({ game, songs })).toEqual([
        'sequence-over-budget Over',
        'sequence-over-budget extracted/Over',
      ]);
    },
  );

  test('says how much to cut, and where the sizes come from', () => {
    expect(
      formatDiagnostics(check({ files: own, songs: [['Song', 0x1010, 'TEMPORARY']] })).split('\n'),
    ).toEqual([
      'Song:1: warning: Song takes 4112 bytes (0x1010), but the temporary sequence cache holds 0x800 in the usual scenes, so it is silent in every scene [sequence-over-budget]',
      '  table:1: its cache policy is set here',
      `  ${SPECS}:2:11: the caches are sized here`,
      '    2 | AudioSpec gAudioSpecs[] = {',
      '      |           ^^^^^^^^^^^',
      '  hint: cut 2064 bytes, or enlarge the cache to 0x1010 and grow gAudioHeap by 0x810',
    ]);
  });

  test('each policy has its own cache, and a pointer its own policy', () => {
    const fonts = [
      ['A', 0x210, 'PERSISTENT'],
      ['B', 0x400, 'EITHER'],
      ['C', 0x410, 'EITHER_NOSYNC'],
    ];
    expect(found({ files: own, fonts })).toEqual(['font-over-budget A', 'font-over-budget C']);
    const songs = [['Song', 0x110, 'TEMPORARY']];
    expect(found({ files: own, songs })).toEqual([]);
    expect(check({ files: own, songs, rows: [['ID_Song', 'PERSISTENT']] })).toMatchObject([
      { code: 'sequence-over-budget', hint: expect.stringContaining('mark it CACHE_LOAD_TEMPORARY') },
    ]);
  });

  test('a fanfare is judged by the retail persistent cache where the project has no specs', () => {
    const songs = [
      ['Fanfare', 0x1000, 'PERSISTENT'],
      ['Epic', 0x5000, 'PERSISTENT'],
    ];
    expect(found({ songs })).toEqual(['sequence-over-budget Fanfare', 'sequence-over-budget Epic']);
    expect(found({ songs, budgets: { sequences: { persistent: 0x7f0 } } })).toHaveLength(2);
  });

  test('an asset that was extracted must be too big for both caches', () => {
    const songs = [
      ['extracted/Fanfare', 0x110, 'PERSISTENT'],
      ['extracted/Epic', 0x1010, 'PERSISTENT'],
      ['Mine', 0x110, 'PERSISTENT'],
    ];
    expect(found({ files: own, songs })).toEqual([
      'sequence-over-budget extracted/Epic',
      'sequence-over-budget Mine',
    ]);
  });

  test('audio.yml wins over the specs, either way', () => {
    const songs = [['Song', 0x2000, 'TEMPORARY']];
    expect(found({ files: own, songs, budgets: { sequences: { temporary: 0x2000 } } })).toEqual([]);
    expect(found({ songs, budgets: { sequences: { temporary: 0x1ff0 } } })).toHaveLength(1);
  });

  test('the fonts of one song share the temporary cache and its two ends', () => {
    const fonts = [0x200, 0x210, 16, 16].map((size, i) => [`F${i}`, size, 'TEMPORARY']);
    const songs = Object.entries({ Large: [0, 1], Many: [0, 2, 3], Fine: [1, 2, 4] }).map(([name, used]) => [
      name,
      16,
      'TEMPORARY',
      used,
    ]);
    expect(found({ files: own, songs, fonts: [...fonts, ['Kept', 0x9000, 'PERMANENT']] })).toEqual([
      'fonts-evict Large',
      'fonts-evict Many',
    ]);
  });

  test('the permanent pool grows only with the assets that its macro names', () => {
    const files = { ...own, [INIT]: '#define SFX Sfx_SIZE\n#define PERMANENT_POOL_SIZE (SFX + 0x20)\n' };
    const project = (size) => ({
      files,
      songs: [['Sfx', 0x9000, 'PERMANENT']],
      fonts: [['New', size, 'PERMANENT']],
    });
    expect(found(project(0x20))).toEqual([]);
    expect(check(project(0x30))).toMatchObject([
      {
        code: 'permanent-over-budget',
        place: { file: 'New' },
        hint: expect.stringContaining(`add New_SIZE to PERMANENT_POOL_SIZE in ${INIT}`),
      },
    ]);
    expect(found({ ...project(0x30), budgets: { permanent: 0x9030 } })).toEqual([]);
  });
});
