import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { linkSection, readObject } from '../../../support/elf';
import { assembleText, bytesOf, framed, hexOf, optionsFor } from './testing/assemble';

const font = (index) => `.pushsection .note.fonts, "", @note\n.byte ${index}\n.popsection\n`;

describe('the object', () => {
  const options = optionsFor({ 'include/A.h': font(4), 'include/B.h': font(2) });
  const text = `#include "A.h"\n#include "B.h"\n${framed('.sequence top\n  delay 1\nagain:\n  jump again')}`;
  const { result } = assembleText(text, options);
  const object = readObject({ path: 'song.o', bytes: result.object });
  const section = (name) => object.sections.find((candidate) => candidate.name === name);

  test('has the data, the name and the fonts', () => {
    expect(section('.data')).toMatchObject({ kind: 'data', alignment: 16, bytes: result.data });
    expect(hexOf(result.data)).toBe(`FD 01 FB 00 02${' 00'.repeat(11)}`);
    expect(section('.note.name').kind).toBe('note');
    expect(Buffer.from(section('.note.name').bytes).toString()).toBe('Song\0\0\0\0');
    expect([...section('.note.fonts').bytes]).toEqual([4, 2]);
    expect(result.facts).toMatchObject({
      name: 'Song',
      fonts: [4, 2],
      size: 16,
      place: { file: 'song.seq', line: 4 },
    });
  });

  test('has three public symbols, of which the size is absolute', () => {
    const globals = object.symbols.filter(({ global }) => global);
    expect(globals.map(({ name, value, section }) => [name, value, section])).toEqual([
      ['Song_Start', 0, '.data'],
      ['Song_End', 16, '.data'],
      ['Song_Size', 16, undefined],
    ]);
  });

  test('comes with labels, and the line of each byte', () => {
    expect(result.labels.get('again')).toBe(2);
    const places = [0, 1, 2, 4, 16].map((offset) => result.placeOf(offset));
    expect(places.map((place) => place && [place.line, place.column, place.length])).toEqual([
      [6, 3, 5],
      [6, 3, 5],
      [8, 3, 4],
      [8, 3, 4],
      undefined,
    ]);
    expect(assembleText(text, { ...options, sourceMap: false }).result.placeOf(0)).toBeUndefined();
  });

  test('leaves addresses in data, and declared names, to the linker', () => {
    const bytes = assembleText(framed('.extern gOther\n.word here + 1, gOther + 2\nhere:')).result.object;
    const other = { sections: [], symbols: [{ name: 'gOther', value: 0x1000, global: true }] };
    expect(hexOf(linkSection({ path: 'song.o', bytes }, '.data', [other]).subarray(0, 8))).toBe(
      '00 00 00 09 00 00 10 02',
    );
  });
});

test('the ids of the sequence table are constants, wherever the table is', () => {
  const table = 'DEFINE_SEQUENCE(A, ID_A, 0, 0, 0)\nDEFINE_SEQUENCE_PTR(ID_A, ID_B, 0, 0, 0)\n';
  expect([...bytesOf('.byte ID_A, ID_B', optionsFor({ 'include/tables/sequence_table.h': table }))]).toEqual([
    0, 1,
  ]);
  expect([
    ...bytesOf('.byte ID_B', { ...optionsFor({ 'odd/ids.h': table }), sequenceTable: 'odd/ids.h' }),
  ]).toEqual([1]);
});

test("#include tries the includer's folder first, and .incbin the sequence's folder last", () => {
  const files = {
    'x.h': '.byte 1',
    'include/x.h': '.byte 2',
    'include/y.h': '#include "x.h"',
    'bin/z': 'a',
    'more/z': 'b',
  };
  const body = '#include "x.h"\n#include <x.h>\n#include "y.h"\n.incbin "z"';
  expect([...bytesOf(body, { ...optionsFor(files), assemblerIncludeDirs: ['none', 'bin', 'more'] })]).toEqual(
    [1, 2, 2, 0x61],
  );
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['a byte order mark and no last line end', (text) => `\uFEFF${text.trimEnd()}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['tabs', (text) => text.replaceAll(' ', '\t')],
])('a file saved with %s gives the same bytes', (_, save) => {
  const text = framed('#define SLOW \\\n 60\n.sequence top\n tempo SLOW // Andante, più o meno.\n end');
  expect(hexOf(assembleText(save(text)).result.data.subarray(0, 3))).toBe('DD 3C FF');
});

test.each([
  ['a #define of its name', '#define vol pan\nvol 1', 'DD 01'],
  ['a new macro of its name', 'vol 1\n.purgem vol\n.macro vol x; .byte 9; .endm\nvol 1', 'DF 01 09'],
  [
    'a new value of its operand',
    '#define V 1\ndelay1\nvol V\n#undef V\n#define V 010\ndelay1\nvol V',
    'FE DF 01 FE DF 08',
  ],
  ['.if 0', '.if 0\nvol 1\n.endif', ''],
  ['.rept', '.rept 2\nvol 1\n.endr', 'DF 01 DF 01'],
  ['another section', '.pushsection .other\nvol 1\n.popsection', ''],
  ['a label that an alignment would move', 'a:\ndelay1\n.half a - top', 'FE 00 00 00'],
])('a simple line is not encoded blindly after %s', (_, body, hex) => {
  expect(hexOf(bytesOf(`.channel top\n${body}`))).toBe(hex);
});

test('an empty file is an error', () => {
  expect(assembleText('').messages).toMatchObject([{ code: 'sequence-frame', place: { file: 'song.seq' } }]);
});

test("the manual's examples assemble", () => {
  const manual = readFileSync(join(__dirname, '../../../../docs/sequences.md'), 'utf8');
  const [song, macro] = [...manual.matchAll(/```asm\n([^`]*)```/g)].map((match) => match[1]);
  const { result, messages } = assembleText(
    song,
    optionsFor({ 'include/Strings.h': '#define SF1_VIOLIN 0' }),
  );
  expect([result.facts.name, messages]).toEqual(['Lullaby', []]);
  expect(hexOf(bytesOf(`${macro}.channel top\nwarp 3, top + 1`))).toBe('A3 00 01');
});
