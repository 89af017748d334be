import { formatDiagnostics, Log, memoryReader } from '../../../support/diagnostics';
import { checkBudgets } from './check';
import { heapUses } from './heap';
import { memoryOf } from './memory';
import { budgets as seam } from './picture';
import { readEngineMemory } from './read';
import { retailSetups } from './retail';
import { specSounds } from './sound';

const SPECS = 'src/audio/game/session_config.c';
const HEAP = 'src/buffers/audio_heap.c';
const KB = 1024;

/** A game with the retail one's permanent assets. `grown` is added to its font of sound effects. */
function project({
  grown = 0,
  from = 'assets',
  font = 16,
  song = 16,
  files = {},
  budgets = {},
  game = 'oot',
}) {
  const log = new Log();
  const at = (name) => ({ file: `${from}/${name}` });
  const fonts = [
    ['Soundfont_0', (game === 'oot' ? 0x3aa0 : 0x81c0) + grown, 'PERMANENT'],
    ['MyFont', font, 'TEMPORARY'],
    ...Array.from({ length: 36 }, (_, i) => [`Small${i}`, 16, 'TEMPORARY']),
  ];
  const built = {
    memory: readEngineMemory({ reader: memoryReader(files), budgets, tableDefines: {} }, log),
    entries: [{ name: 'MySong', id: 'ID', cachePolicy: 'CACHE_LOAD_TEMPORARY' }],
    sequences: [{ facts: { name: 'MySong', size: song, fonts: [1], place: at('MySong') } }],
    fonts: fonts.map(([name, size, policy], index) => ({
      facts: { name, size, index, cachePolicy: `CACHE_LOAD_${policy}`, namePlace: at(name) },
    })),
  };
  const settings = { game, budgets, extractedDir: 'extracted' };
  checkBudgets(built, settings, log);
  return {
    messages: log.items,
    text: formatDiagnostics(log.items),
    uses: () => heapUses(memoryOf(built, settings).heap),
    picture: () => seam.picture(built, settings),
  };
}

const fontCache = (temporary, more) => ({ budgets: { fonts: { temporary }, ...more } });
const heapAdvised = ({ text }) => Number(/gAudioHeap by \w+, to (0x\w+)/.exec(text)[1]);

describe("as measured in Ocarina of Time's engine", () => {
  test.each([{}, { font: 0x2880 }, { song: 0x3800 }])('%j plays', (sizes) => {
    expect(project(sizes).messages).toEqual([]);
  });

  test.each([
    [{ font: 0x2890 }, /silent in 17 of the 18 audio specs \(0–11, 13–17\) \[font-over-budget/],
    [{ font: 0x35e0 }, /silent in 17 of the 18 audio specs.*\n.*cut 3424 bytes.*gAudioHeap by 0xE00/],
    [{ song: 0x3810 }, /silent in 15 of the 18 audio specs \(1–10, 13–17\) \[sequence-over-budget/],
  ])('%j is silent', (sizes, words) => {
    const { messages, text } = project(sizes);
    expect(messages).toHaveLength(1);
    expect(text).toMatch(words);
  });

  test.each([{ grown: 32 * KB }, fontCache(0xb000)])('%j leaves about 30 buffers, and garbles', (change) => {
    const { messages, text, uses } = project(change);
    expect(Math.abs(uses()[1].buffers - 30)).toBeLessThanOrEqual(3);
    expect(messages).toMatchObject([{ code: 'heap-over-budget' }]);
    expect(text).toContain('sound is garbled');
    expect(text).not.toContain('crashes');
  });

  test.each([{ grown: 56 * KB }, fontCache(0x11000)])('%j crashes in set-up', (change) => {
    const { messages, uses } = project(change);
    expect(uses()[1].state).toBe('crash');
    expect(messages).toMatchObject([
      { code: 'heap-over-budget', message: expect.stringContaining('crashes') },
    ]);
  });
});

describe('advice', () => {
  test('points at the font that has grown, or else at the budgets', () => {
    const fileOf = (change) => project(change).messages[0].place.file;
    expect(fileOf({ grown: 32 * KB })).toBe('assets/Soundfont_0');
    expect(fileOf(fontCache(0xb000))).toBe('assets/audio/audio.yml');
  });

  test.each([32 * KB, 56 * KB])('the heap that it asks for gives back every buffer (%i)', (grown) => {
    const heap = heapAdvised(project({ grown }));
    const short = (size) =>
      project({ grown, budgets: { heap: size } })
        .uses()
        .some((use) => use.buffers < use.wanted);
    expect([short(heap), short(heap - 0x100)]).toEqual([false, true]);
  });

  test('a larger cache, with the heap that it asks for, costs the usual scenes nothing', () => {
    const heap = heapAdvised(project({ font: 0xb000 }));
    const after = project({ font: 0xb000, ...fontCache(0xb000, { heap }) });
    expect(after.messages).toEqual([]);
    expect(after.uses()[2].buffers).toBeGreaterThanOrEqual(project({}).uses()[2].buffers);
  });

  test('a heap with room to spare need not grow', () => {
    expect(project({ font: 0x3000, budgets: { heap: 0x50000 } }).text).toContain(
      'for which gAudioHeap has room',
    );
  });
});

test('what was extracted is marked in the report, but only an addition gets a warning', () => {
  const extracted = project({ from: 'extracted', grown: 56 * KB, font: 0x4800, song: 0x4000 });
  expect(extracted.messages).toEqual([]);
  expect(extracted.picture().heap.trouble).toMatch(/crashes.*does not warn/);
  expect(project({ from: 'extracted', ...fontCache(0xb000) }).text).toContain('garbled');
});

test("the report has the build's words, and parts that add up to the heap", () => {
  const { messages, picture } = project({ grown: 32 * KB });
  const { trouble, parts } = picture().heap;
  expect(trouble).toContain(messages[0].message);
  expect(parts.reduce((sum, { size }) => sum + size, 0)).toBe(0x38000);
});

test("Majora's Mask runs out of buffers, and then of room for its sample cache", () => {
  const textAt = (grown) => project({ game: 'mm', grown }).text;
  expect(textAt(0)).toBe('');
  expect(textAt(64 * KB)).toContain('garbled');
  expect(textAt(160 * KB)).toContain('the sample cache gets no memory in every scene');
});

describe("a project's own sources", () => {
  const source = (pointer, rooms = 'rooms[][2] = { { ROOM(1) }, { ROOM(2), ROOM(3) } }') => `
    #define ROOM(n) { 1, n * 16, 0x1000, 0, 0, 0x7FFF, -0x3000, 0, REVERB_INDEX_NONE, 0, 5 }
    ReverbSettings ${rooms};
    AudioSpec gAudioSpecs[] = {
      { 22050, 1, 8, 2, 0, 0, 2, ${pointer}, 0x400, 0x200, 0, 0x100, 0x100, 0, 0x1000, 0x1000 },
    };`;
  const sounds = (files, log = new Log()) =>
    specSounds({ game: 'oot', reader: memoryReader(files), budgets: {}, tableDefines: {} }, log);

  test.each([['rooms[1]'], ['&rooms[1][0]'], ['hall', 'hall[] = { ROOM(2), ROOM(3), ROOM(4) }']])(
    'give the rate, voices and reverbs through %s',
    (pointer, rooms = undefined) => {
      const reverb = { leakRtl: 0xd000, mixInto: 255, lowPassLeft: 5, lowPassRight: 0 };
      expect(sounds({ [SPECS]: source(pointer, rooms) })).toMatchObject([
        { rate: 22050, voices: 8, reverbs: [{ window: 32, ...reverb }, { window: 48 }] },
      ]);
    },
  );

  test.each(['rooms[0]', 'rooms[9]', 'elsewhere', 'f(1)'])('warn of reverbs at %s', (pointer) => {
    const log = new Log();
    expect(sounds({ [SPECS]: source(pointer) }, log)).toEqual(retailSetups('oot'));
    expect(log.items).toMatchObject([{ code: 'budgets-unreadable', place: { file: SPECS, line: 5 } }]);
    const files = { [SPECS]: source(pointer), [HEAP]: 'u8 gAudioHeap[0x8000];' };
    expect(project({ files }).text).toContain('the heap is not checked');
  });

  test("size the heap, through a fork's settings", () => {
    const files = (size) => ({
      [SPECS]: source('rooms[1]'),
      [HEAP]: '#include "config.h"\n#include "other.h"\nu8 gAudioHeap[HEAP_SIZE];\n',
      'include/config.h': `#define HEAP_SIZE ${size}\n`,
      'include/other.h': '#error this header is not needed\n',
    });
    // From the engine's allocations: the pool 0xBCE0, caches 0x2200, voices 0x1A00, command
    // lists 0x2700, reverbs 0x50A0, channels 0x1C00, and 0x2A20 for output buffers, tables and margins.
    const fixed = 0xbce0 + 0x2200 + 0x1a00 + 0x2700 + 0x50a0 + 0x1c00 + 0x2a20;
    expect(project({ files: files(0x30000) }).uses()[0].left).toBe(0x30000 - fixed);
    expect(project({ files: files(fixed + 16 * 0x400) }).messages).toEqual([]);
    expect(project({ files: files(fixed + 15 * 0x400) }).messages).toMatchObject([
      { code: 'heap-over-budget', place: { file: HEAP, line: 3 } },
    ]);
  });
});
