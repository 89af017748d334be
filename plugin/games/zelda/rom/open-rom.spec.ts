import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { ByteReader } from '../../../support/binary';
import { Log, sourceFile } from '../../../support/diagnostics';
import { decompress } from './decompress';
import { deflate, FILE_TABLE, layoutFiles, packRom, packSegments, yaz0 } from './testing/pack';
import { projectWith } from './testing/random-audio';
import { BASEROMS, readRom } from './testing/read';
import { smallGame } from './testing/small-game';

const segments = packSegments(smallGame());
const rom = packRom(segments);
const md5 = (bytes) => `${createHash('md5').update(bytes).digest('hex')}  build/game.z64\n`;
const error = (code, message) => ({ severity: 'error', code, message: expect.stringMatching(message) });

describe('a ROM', () => {
  it.each([
    ['big-endian, with Yaz0', rom],
    ['byte-swapped', Buffer.from(rom).swap16()],
    ['little-endian', Buffer.from(rom).swap32()],
    ['with deflate', packRom(segments, { compress: deflate })],
    ['decompressed', packRom(segments, { compress: null })],
  ])('opens %s', (_, bytes) => {
    const read = readRom(bytes);
    expect(read.codes).toEqual([]);
    for (const name in segments) expect([...read.segments[name].file.bytes]).toEqual([...segments[name]]);
  });

  it.each([
    ['an empty file', Buffer.of(), error('rom-unknown', /empty/)],
    ['an archive', Buffer.from('PK\x03\x04 and so on'), error('rom-unknown', /zip archive/)],
    [
      'another game',
      Buffer.concat([rom.subarray(0, 64), Buffer.alloc(9000, 1)]),
      error('rom-unknown', /no file table/),
    ],
    [
      'the other game, by its header',
      packRom(segments, { gameId: 'ZS' }),
      error('rom-wrong-game', /Majora's Mask, not Ocarina/),
    ],
    [
      'the other game, by its table',
      packRom(segments, { fileTable: 0x1a500 }),
      error('rom-wrong-game', /Majora's Mask/),
    ],
    [
      'another version',
      packRom(segments, { fileTable: 0x7960 }),
      error('rom-wrong-version', /ntsc-1.2.*not ntsc-1.0/),
    ],
  ])('is told from %s', (_, bytes, expected) => {
    expect(readRom(bytes).first).toMatchObject(expected);
  });

  it.each([8, 0x800, FILE_TABLE + 60, FILE_TABLE + 400, rom.length - 1])('cut off at %d says so', (size) => {
    expect(readRom(rom.subarray(0, size)).first).toMatchObject(error('rom-truncated', /cut off/));
  });

  it('names the version whose tables it has', () => {
    const files = { ...layoutFiles(BASEROMS, { shift: 0x80 }), ...layoutFiles('baseroms/ntsc-1.1') };
    expect(readRom(rom, { files }).first).toMatchObject(error('rom-wrong-version', /ntsc-1.1, not ntsc-1.0/));
  });

  it('opens with the addresses of audio.yml where those of the version fail', () => {
    const files = layoutFiles(BASEROMS, { shift: 0x80, fileTable: 0x2000 });
    const at = (addresses) =>
      readRom(rom, { files, project: projectWith(`extract: { addresses: { ${addresses} } }`) }).codes;
    expect(at('fileTable: 0x1100')).toEqual(['rom-wrong-version']);
    expect(at('fileTable: 0x1100, code: 0x80010080')).toEqual([]);
  });

  it('gives a located error for any damage to its file table or packed code', () => {
    const codes = new Set();
    const spot = fc.oneof(
      fc.integer({ min: FILE_TABLE, max: FILE_TABLE + 127 }),
      fc.integer({ min: rom.indexOf('Yaz0'), max: rom.length - 1 }),
    );
    const damage = (at, value) => {
      const { plan, log } = readRom(Buffer.from(rom).fill(value, at, at + 1), { project });
      expect(log.failed).toBe(!plan);
      for (const { code, place } of log.items)
        codes.add(place.file.startsWith('rom.z64') ? code : 'unplaced');
    };
    const project = projectWith();
    fc.assert(fc.property(spot, fc.nat(255), damage), { seed: 4, numRuns: 500 });
    expect([...codes]).toContain('rom-file-damaged');
    expect([...codes]).not.toContain('unplaced');
  });
});

describe('the checksum', () => {
  const own = `${BASEROMS}/checksum-US-compressed.md5`;

  it('is of the big-endian bytes', () => {
    expect(readRom(Buffer.from(rom).swap32(), { files: { [own]: md5(rom) } }).codes).toEqual([]);
  });

  it('only warns when it is unknown', () => {
    const { first, plan } = readRom(rom, { files: { [own]: md5('retail') } });
    expect([first.severity, first.code, plan.fonts.length]).toEqual(['warning', 'rom-checksum', 1]);
  });

  it('is an error when it is that of another version', () => {
    const files = { [own]: md5('retail'), 'baseroms/gc-us/checksum.md5': md5(rom) };
    expect(readRom(rom, { files }).first).toMatchObject(error('rom-wrong-version', /gc-us, not ntsc-1.0/));
  });

  it('leaves out the overdump of the debug ROM', () => {
    const dump = Buffer.concat([rom], 0x35cf000 + 16);
    const retail = Buffer.from(dump.subarray(0, 0x35cf000)).fill('P', 0x3e, 0x3f);
    expect(readRom(dump, { files: { [own]: md5(retail) } }).codes).toEqual([]);
  });
});

describe('the description of a version', () => {
  const [config, csv] = Object.entries(layoutFiles(BASEROMS));
  const changed = ([path, text], from, to) => ({ [path]: text.replace(from, to) });

  it.each([
    [changed(config, /0x80010700/, 'soon'), 5, /variables.gSequenceTable" must be an address/],
    [changed(config, /^.*/, 'assets:\n- name: a\n\n  size: 1\ndmadata_start: -1'), 5, /must be an address/],
    [changed(config, /dmadata_start/, 'other'), 1, /dmadata_start" is missing/],
    [changed(config, /variables:/, 'variables: ['), 3, /./],
    [changed(csv, /80010000/, ''), 9, /needs its address/],
    [changed(csv, /80010000/, '80,010,000'), 9, /at most 2 cells/],
    [changed(csv, /Audioseq/, 'Other'), 1, /"Audioseq" is missing/],
  ])('is checked (%#)', (files, line, message) => {
    expect(readRom(rom, { files }).first).toMatchObject({
      ...error('rom-layout-invalid', message),
      place: { line },
    });
  });

  it('may have a byte order mark, CRLF and quotes', () => {
    const saved = ([path, text]) => [
      path,
      `\ufeff${text.replace('code,', '"code", ').replaceAll('\n', '\r\n')}`,
    ];
    expect(readRom(rom, { files: Object.fromEntries([config, csv].map(saved)) }).codes).toEqual([]);
  });
});

describe('Yaz0', () => {
  const expand = (bytes, size) => decompress(new ByteReader(sourceFile('file', bytes)), 'code', size);

  it('expands literals, short copies and long ones', () => {
    const packed = Buffer.from(
      '59617a30' + '0000001a' + '00'.repeat(8) + 'c8' + '6162' + '1001' + '000002' + '21',
      'hex',
    );
    expect(Buffer.from(expand(packed, 26)).toString()).toBe(`ababa${'a'.repeat(20)}!`);
  });

  it('inverts a packer', () => {
    const runs = fc.array(fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 300 })), {
      minLength: 1,
      maxLength: 12,
    });
    const inverts = (list) => {
      const bytes = Buffer.concat(list.map(([value, count]) => Buffer.alloc(count, value)));
      return bytes.equals(expand(yaz0(bytes), bytes.length));
    };
    fc.assert(fc.property(runs, inverts), { seed: 4, numRuns: 40 });
  });

  it.each([
    ['08000000', '00'.repeat(4), /too short/],
    ['00000008', '001005', /before the first byte/],
    ['00000004', '8061f000', /past the last byte/],
    ['00000008', 'ff6162', /ends early/],
  ])('refuses %s bytes from %s', (size, body, message) => {
    const log = new Log();
    log.attempt(() =>
      expand(Buffer.from(`59617a30${size}${'00'.repeat(8)}${body}`, 'hex'), parseInt(size, 16)),
    );
    expect(log.items).toMatchObject([error('rom-file-damaged', message)]);
  });
});
