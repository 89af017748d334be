import fc from 'fast-check';
import { Log, sourceFile } from '../diagnostics';
import { linkSection, readObject, withAbi, writeObject } from '.';

const object = {
  sections: [
    {
      name: '.rodata',
      kind: 'rodata',
      alignment: 16,
      bytes: Uint8Array.of(0, 0, 0, 1, 0, 2, 0, 0),
      relocations: [
        { offset: 0, symbol: 'Elsewhere', width: 4 },
        { offset: 4, symbol: 'Size', width: 2 },
      ],
    },
    { name: '.note.name', kind: 'note', alignment: 1, bytes: Uint8Array.of(65, 0) },
  ],
  symbols: [
    { name: 'local', value: 4, section: '.rodata', global: false, size: 2 },
    { name: 'Size', value: 8, section: undefined, global: true, size: 0 },
  ],
};
const file = sourceFile('a.o', writeObject(object));

test('an object reads back as it was written', () => expect(readObject(file)).toEqual(object));

test.each([
  ['o32', 0x20001000],
  ['n32', 0x20000020],
  ['eabi', 0x20003000],
])('an object for %s has the flags that GNU as gives, and the same contents', (abi, flags) => {
  const bytes = withAbi(file.bytes, abi);
  expect(Buffer.from(bytes).readUInt32BE(36)).toBe(flags);
  expect(readObject(sourceFile('a.o', bytes))).toEqual(object);
  expect(Buffer.from(file.bytes).readUInt32BE(36)).toBe(0x20001000);
});

test('linking adds each symbol to its field', () => {
  const other = { sections: [], symbols: [{ name: 'Elsewhere', value: 0x10200, global: true }] };
  expect([...linkSection(file, '.rodata', [other])]).toEqual([0, 1, 2, 1, 0, 10, 0, 0]);
  expect(() => linkSection(file, '.rodata')).toThrow('Elsewhere');
});

test('a damaged object gives bytes or a message', () => {
  const damage = fc.array(fc.tuple(fc.nat(file.bytes.length - 1), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(damage, (edits) => {
    const bytes = file.bytes.slice();
    for (const [at, value] of edits) bytes[at] = value;
    const log = new Log();
    return (log.attempt(() => readObject(sourceFile('a.o', bytes))) === undefined) === log.failed;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
