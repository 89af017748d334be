import { unzipSync, zipSync } from 'fflate';
import { Log } from '../../support/diagnostics';
import { readArchive } from './read';
import { writeArchive } from './write';

const SEQUENCE = Uint8Array.of(0xd3, 0x20, 0xff);
const ROW = Uint8Array.of(2, 2, 1, 0xff, 3, 4, 1, 2);
const FRAMES = new Uint8Array(18).fill(7);

const zip = (members, options = {}) =>
  zipSync(
    Object.fromEntries(Object.entries(members).map(([name, content]) => [name, Buffer.from(content)])),
    options,
  );

function read(bytes) {
  const log = new Log();
  const archive = log.attempt(() => readArchive({ path: 'a.zip', bytes }, log));
  return { archive, messages: log.items.map(({ message }) => message), place: log.items[0]?.place };
}

const ootrs = (meta, more = {}) => read(zip({ 'a.seq': SEQUENCE, 'a.meta': meta, ...more }));
const BANK = { 'b.zbank': [1, 2], 'b.bankmeta': ROW, 'in/x.zsound': FRAMES };

describe('an .ootrs', () => {
  test.each([
    ['Title\r\n0x1A\r\nbgm', 26, false],
    ['Title\n23\nFanfare \nItems', 35, true],
    ['\ufeffTitle\r 0X3 ', 3, false],
    ['Title\nfanfare\n0x3', 3, true],
    [Buffer.from('\ufeffTitle\r\n3\r\nfanfare', 'utf16le'), 3, true],
  ])('gives its font and type from %j', (meta, font, fanfare) => {
    const { archive, messages } = ootrs(meta);
    expect(archive).toEqual({ format: 'ootrs', title: 'Title', sequence: SEQUENCE, font, fanfare });
    expect(messages).toEqual([]);
  });

  test('names its samples by marker or by slot', () => {
    const lines = ['ZSOUND:in/x.zsound:00300000', 'ZSOUND:INST:12:HIGH:X.zsound', 'ZSOUND:DRUM:3::x.zsound'];
    const { font } = ootrs(`T\n-\nbgm\n\n${lines.join('\n')}`, BANK).archive;
    expect(font).toMatchObject({ samplebank: 1, counts: { instruments: 3, drums: 4, effects: 258 } });
    expect(font.samples).toEqual([
      { name: 'x', frames: FRAMES, marker: 0x300000 },
      { name: 'x', frames: FRAMES, slot: { list: 'instruments', index: 12, zone: 'high' } },
      { name: 'x', frames: FRAMES, slot: { list: 'drums', index: 3 } },
    ]);
  });

  test.each([
    ['T\nthree', {}, 2, 'in hexadecimal, or "-", not "three"'],
    ['T', {}, 2, 'not ""'],
    ['T\n-', {}, 2, 'the archive holds none'],
    ['T\n-\nbgm\n\nZSOUND:y.zsound:1', BANK, 5, 'the archive holds no "y.zsound"'],
    ['T\n-\nbgm\nZSOUND:x.zsound', BANK, 4, 'expected ZSOUND:FILE:MARKER'],
  ])('is refused for %j, with the line', (meta, more, line, message) => {
    const { messages, place } = ootrs(meta, more);
    expect(messages).toEqual([expect.stringContaining(message)]);
    expect(place).toMatchObject({ file: 'a.zip(a.meta)', line });
  });

  test("says so when it names a game's font beside its own, and passes over what macOS adds", () => {
    const { archive, messages } = ootrs('T\n3', { ...BANK, '__MACOSX/._a.seq': 'x' });
    expect(archive).toMatchObject({ font: 3, sequence: SEQUENCE });
    expect(messages).toEqual([`"b.zbank" is left out, since "a.meta" names the game's font 3`]);
  });
});

describe('an .mmrs', () => {
  test.each([
    ['0,1,108', false],
    ['3-10', true],
    ['1\r\n9\r\n', true],
  ])('with the categories %j', (categories, fanfare) => {
    const { archive } = read(zip({ 'my_song_1c.zseq': SEQUENCE, 'categories.txt': categories }));
    expect(archive).toEqual({ format: 'mmrs', sequence: SEQUENCE, font: 0x1c, fanfare });
  });

  test('takes the bank that is named as its sequence, and says what it leaves out', () => {
    const members = { '03.zseq': [1], '28.zseq': SEQUENCE, '28.zbank': [1], '28.bankmeta': ROW.slice(0, 6) };
    const more = { 'a_b_DEAD0001.zsound': FRAMES, '28.formmask': '[]', 'categories.txt': '0' };
    const { archive, messages } = read(zip({ ...members, ...more }));
    expect(archive.font.samples).toEqual([{ name: 'a_b', frames: FRAMES, marker: 0xdead0001 }]);
    expect(messages).toEqual([
      expect.stringMatching(/"03.zseq" is left out/),
      expect.stringMatching(/formmask/),
    ]);
  });
});

describe.each(['ootrs', 'mmrs'])('a written .%s', (format) => {
  const samples = [{ name: 'a_b', frames: FRAMES, marker: 0x99000001 }];
  const counts = { instruments: 3, drums: 4, effects: 258 };
  const font = { font: { path: '', bytes: FRAMES }, samplebank: 1, counts, samples };
  const bytes = writeArchive({ format, sequence: SEQUENCE, fanfare: true, font }, 'Song');

  test('reads back', () => {
    expect(read(bytes).archive).toMatchObject({
      ...{ format, sequence: SEQUENCE, fanfare: true },
      font: { counts, font: { bytes: FRAMES }, samples: [{ frames: FRAMES, marker: 0x99000001 }] },
    });
    expect(Object.keys(unzipSync(bytes))).toContain('a-b_99000001.zsound');
  });

  test('gives itself or a message for any damage', () => {
    let seed = 1;
    const random = (limit) => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 8) % limit;
    let refused = 0;
    for (let run = 0; run < 1500; run++) {
      const damaged = bytes.slice(0, run % 10 === 0 ? random(bytes.length) + 1 : undefined);
      for (let i = random(4); i >= 0; i--) damaged[random(damaged.length)] = [0, 255, random(256)][random(3)];
      const { archive, messages } = read(damaged);
      if (archive) expect(archive.sequence).toEqual(SEQUENCE);
      else expect(messages.length).toBeGreaterThan(0);
      refused += Number(!archive);
    }
    expect(refused).toBeGreaterThan(500);
  });
});

describe('the zip', () => {
  /** Changes a field of the last member's entry in the directory. */
  function withField(members, offset, value) {
    const bytes = Buffer.from(zip(members));
    bytes.writeUInt32LE(value, bytes.lastIndexOf('PK\x01\x02') + offset);
    return read(bytes).messages;
  }
  const members = { 'a.meta': 'T\n3', 'a.seq': new Uint8Array(1 << 20) };

  test('is checked against its checksums and sizes', () => {
    expect(withField(members, 16, 1)).toEqual(['"a.seq" is damaged']);
    expect(withField(members, 24, 100)).toEqual(['"a.seq" is damaged']);
    expect(withField(members, 8, 1)).toEqual(['"a.seq" has a password']);
  });

  test('has limits', () => {
    expect(withField(members, 24, 2 ** 31)).toEqual(['with "a.seq" the members pass the limit of 64 MB']);
    const many = Object.fromEntries(Array.from({ length: 1025 }, (_, i) => [`${i}.txt`, '']));
    expect(read(zip(many, { level: 0 })).messages).toEqual(['the zip passes the limit of 1024 members']);
    expect(ootrs('T\n3'.padEnd(70000)).messages).toEqual(['"a.meta" passes the limit of 64 KB']);
  });
});
