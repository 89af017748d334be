import { memoryReader, sourceFile } from '../../../../support/diagnostics';
import { assembleText, bytesOf, framed, hexOf, optionsFor } from '../../sequences/testing/assemble';
import { modeSymbols } from './modes';
import { checksumOf } from './stock';
import { listChecksums } from './testing/list-checksums';

const mockStock = new Set();
const mockAsked = new Set();
jest.mock('./checksums', () => ({
  stockChecksums: () => ({ has: (checksum) => mockAsked.add(checksum) && mockStock.has(checksum) }),
}));

/** A header of our own. Its `vol` writes 0x11, so the bytes tell whether it ran or the table did. */
const HEADER = `
#define VOL_OPCODE 0x11
#define LOUD 100
${modeSymbols.map((name, mode) => `${name} = ${mode}`).join('\n')}
#include "extra.h"
.macro .startseq title
  .section .note.name; .asciz "\\title"
  .data
  .globl \\title\\()_Start
  \\title\\()_Start: _seq_start:
  ASEQ_MODE = ASEQ_MODE_CHANNEL
.endm
.macro .endseq title
  \\title\\()_End:
.endm
.macro put value
  .if \\value > 255; .error "too much"; .endif
  .byte \\value
.endm
.macro vol level
  put VOL_OPCODE
  put \\level
.endm
`;

const withHeader = (header) => optionsFor({ 'include/aseq.h': header, 'include/extra.h': '' });
const hexWith = (header, body = 'vol LOUD') => hexOf(bytesOf(body, withHeader(header)));

describe("a repo's own aseq.h", () => {
  test('gives the constants, opcodes and instructions', () => {
    expect(hexWith(HEADER)).toBe('11 64');
    expect(hexWith(`${HEADER}.macro hush; vol 0; .endm`, 'hush')).toBe('11 00');
    expect(assembleText(framed('pan 1'), withHeader(HEADER)).messages).toMatchObject([
      { code: 'header-changed' },
      { code: 'instruction-unknown' },
    ]);
  });

  test('marks a sequence that uses its version of a known instruction', () => {
    const forked = (body, options) => assembleText(framed(body), options).result.forked;
    expect([
      forked('vol 1', withHeader(HEADER)),
      forked('put 1', withHeader(HEADER)),
      forked('.channel a; vol 1', {}),
    ]).toEqual([true, false, false]);
  });

  test("raises its errors at the user's line", () => {
    const { messages } = assembleText(framed('  vol 256'), withHeader(HEADER));
    const message = messages.find(({ severity }) => severity === 'error');
    expect(message).toMatchObject({ message: 'too much', place: { file: 'song.seq', line: 3, column: 3 } });
    expect(message.related.map((note) => [note.message, note.place.file])).toEqual([
      ['in macro "vol"', 'include/aseq.h'],
      ['in macro "put"', 'include/aseq.h'],
    ]);
  });

  test('fails where it uses what we lack', () => {
    const { result, messages } = assembleText(framed(''), withHeader(`.altmacro\n${HEADER}`));
    expect(result).toBeUndefined();
    expect(messages).toMatchObject([{ place: { file: 'include/aseq.h', line: 1 } }]);
  });
});

describe('a macro whose checksum is listed', () => {
  beforeAll(() => {
    // Lists `vol`, and then `put`, which is asked about only once `vol` is listed.
    mockAsked.clear();
    hexWith(HEADER, '');
    const frame = new Set(mockAsked);
    for (let round = 0; round < 2; round++) {
      hexWith(HEADER);
      for (const checksum of mockAsked) if (!frame.has(checksum)) mockStock.add(checksum);
    }
  });

  afterAll(() => mockStock.clear());

  test('is encoded from the table, whatever its layout and comments', () => {
    expect(hexWith(HEADER)).toBe('DF 64');
    expect(hexWith(HEADER.replace('\\value > 255;', '\\value>255 /* A byte. */\n\n'))).toBe('DF 64');
    expect(hexWith(HEADER.replace('LOUD 100', 'LOUD 101'))).toBe('DF 65');
  });

  test.each([
    ['its opcode differs', ['0x11', '0x12'], '12 64'],
    ['a macro that it calls differs', ['.byte \\value', '.byte \\value + 1'], '12 65'],
    ['the sections are numbered otherwise', ['LAYER = 3', 'LAYER = 30'], '11 64'],
  ])('runs as text when %s', (_, [stock, changed], hex) => {
    expect(hexWith(HEADER.replace(stock, changed))).toBe(hex);
  });

  test('runs as text with keyword arguments, or once the sequence replaces what it calls', () => {
    expect(hexWith(HEADER, 'vol level=5')).toBe('11 05');
    expect(hexWith(HEADER, 'vol 1\n.purgem put\n.macro put x; .byte 7; .endm\nvol 1')).toBe('DF 01 07 07');
  });
});

describe('a stock branch whose helper a fork has changed', () => {
  const STOCK = `${HEADER}
.macro _wr8 byte
  .byte (\\byte) & 255
.endm
.macro _wr_8_rel to
  _wr8 (\\to - . - 1)
.endm
.macro rjump to
  .byte 0xF4
  _wr_8_rel \\to
.endm`;
  const CHANGED = STOCK.replace('.macro _wr8 byte', '$&\n  harmless = 1');
  const jump = (header, distance, allow) =>
    assembleText(
      framed(`ASEQ_MODE = 1\nrjump far\n.fill ${distance}\nfar: rjump far`),
      withHeader(header),
      allow,
    );
  const codes = ({ messages }) => messages.map(({ severity, code }) => `${severity} ${code}`);

  beforeAll(() => {
    for (const checksum of listChecksums(STOCK, 'oot')) mockStock.add(checksum);
  });
  afterAll(() => mockStock.clear());

  test('gets one note, at the macro that differs', () => {
    const { result, messages } = jump(CHANGED, 100);
    expect(hexOf(result.data.slice(0, 2))).toBe('F4 64');
    expect(messages).toMatchObject([{ code: 'header-changed', place: { lineText: '.macro _wr8 byte' } }]);
  });

  test('is still checked, and can still be allowed', () => {
    expect(codes(jump(CHANGED, 300))).toEqual(['note header-changed', 'error branch-range']);
    expect(hexOf(jump(CHANGED, 300, ['branch-range']).result.data.slice(0, 2))).toBe('F4 2C');
  });
});

test('a checksum tells apart names, parameters, defaults and significant spaces', () => {
  const sum = (name, parameter, fallback, text) =>
    checksumOf({ name, parameters: [{ name: parameter, fallback }], body: [{ text }] });
  const sums = [
    sum('a', 'x', '', 'b 1'),
    sum('b', 'x', '', 'b 1'),
    sum('a', 'y', '', 'b 1'),
    sum('a', 'x', '1', 'b 1'),
    sum('a', 'x', '', 'b1'),
  ];
  expect(new Set(sums).size).toBe(sums.length);
});

describe('sequences that share a header', () => {
  function project(extra) {
    const stable = memoryReader({ 'include/aseq.h': HEADER });
    const state = { extra: sourceFile('include/extra.h', extra), reads: [], decodes: 0 };
    const header = stable.read('include/aseq.h');
    const counted = {
      path: header.path,
      get bytes() {
        state.decodes++;
        return header.bytes;
      },
    };
    const read = (path) => (
      state.reads.push(path),
      { 'include/aseq.h': counted, 'include/extra.h': state.extra }[path]
    );
    return {
      state,
      hex: (body, more = {}) => hexOf(bytesOf(body, { reader: { read, list: stable.list }, ...more })),
    };
  }

  test('process it once, yet each reads all that it depends on', () => {
    const { state, hex } = project('X = 1');
    hex('.byte X');
    const [reads, firstDecodes] = [state.reads.splice(0), state.decodes];
    hex('.byte X');
    expect(state.reads).toEqual(reads);
    expect(reads).toContain('include/extra.h');
    expect(state.decodes - firstDecodes).toBeLessThan(firstDecodes);
  });

  test('see a change to what it includes, and to the defines', () => {
    const { state, hex } = project('X = 1');
    expect(hex('.byte X')).toBe('01');
    state.extra = sourceFile('include/extra.h', '#ifdef BIG\nX = BIG\n#else\nX = 2\n#endif');
    expect([hex('.byte X'), hex('.byte X', { defines: { BIG: '9' } }), hex('.byte X')]).toEqual([
      '02',
      '09',
      '02',
    ]);
  });

  test("do not see each other's changes", () => {
    const { hex } = project('X = 1');
    for (let round = 0; round < 2; round++) {
      expect(hex('vol LOUD + X\n#undef LOUD\n.purgem vol\nX = 5\nY = 6')).toBe('11 65');
      expect(hex('vol LOUD + X\n.ifdef Y; .byte Y; .endif')).toBe('11 65');
    }
  });

  test('each get its bytes, its forward references and its messages', () => {
    const emitting = project('.section .note.fonts; .byte 1\nX = Y + 1');
    expect([emitting.hex('Y = 1; .byte X'), emitting.hex('Y = 2; .byte X')]).toEqual(['02', '03']);
    const warning = project('#warning Old.');
    for (let round = 0; round < 2; round++) expect(() => warning.hex('')).toThrow('Old.');
  });
});
