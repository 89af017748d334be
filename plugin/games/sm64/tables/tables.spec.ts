import { contain } from './container';
import { N64 } from './machine';
import { bankSets, linkSequences } from './sequences';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const song = (name, data, banks = []) => ({ name, data: Uint8Array.from(data), banks });

test.each([
  ['the console', N64, '0003 0001 00000010 00000020'],
  [
    'a port',
    { ...N64, endian: 'little', pointerBits: 64 },
    '0300 0100 00000000 2000000000000000 20000000 00000000',
  ],
  ['a big-endian port', { ...N64, pointerBits: 64 }, '0003 0001 00000000 0000000000000020 00000020 00000000'],
])('the table for %s', (_, machine, expected) => {
  const [file] = contain('sequences', [{ offset: 0, size: 32 }], new Uint8Array(32), machine).outputs;
  expect(hex(file)).toBe(expected.replaceAll(' ', '').padEnd(128, '0'));
});

test("Shindou's table is a file of its own", () => {
  const rows = [{ offset: 0, size: 16, extra: [0x01ff, 0x0203] }];
  const [data, header] = contain('ctl', rows, new Uint8Array(16), { ...N64, shindou: true }).outputs;
  expect(data).toHaveLength(16);
  expect(hex(header)).toBe(`0001${'0'.repeat(28)}0000000000000010020301ff02030000`);
});

test('a sequence is padded with what earlier ones left at that place of a 64 KiB buffer', () => {
  const long = Array.from({ length: 0x10004 }, (_, i) => (i < 0x10000 ? 1 : 2));
  const machine = { ...N64, shindou: true };
  const [data] = linkSequences(
    [song('00', long), song('01', [3]), song('17', [4]), song('18', [5])],
    machine,
  ).outputs;
  const rows = hex(data.subarray(0x10000)).match(/.{32}/g);
  expect(rows).toEqual([
    `02020202${'01'.repeat(12)}`,
    `03020202${'01'.repeat(12)}`,
    '04'.padEnd(32, '0'),
    '05'.padEnd(32, '0'),
  ]);
});

test('bank_sets lists the banks in reverse, and none for an empty slot', () => {
  expect(hex(bankSets([song('00', [], [1, 2]), undefined], N64))).toBe('0004000702020100'.padEnd(32, '0'));
});
