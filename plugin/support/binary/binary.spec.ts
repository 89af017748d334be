import { sourceFile } from '../diagnostics';
import { ByteReader, ByteWriter } from '.';

test.each([false, true])('what is written reads back (little-endian: %s)', (little) => {
  const bytes = new ByteWriter(little, 1)
    .u8(-2)
    .u16(0x1234)
    .u32(-5)
    .f32(1.5)
    .ascii('abc')
    .s16Array(Int16Array.of(9, -1, 2).subarray(1))
    .align(8)
    .finish();
  const reader = new ByteReader(sourceFile('x', bytes), little);
  expect([
    reader.s8(),
    reader.u16(),
    reader.s32(),
    reader.f32(),
    reader.ascii(3),
    ...reader.s16Array(2),
  ]).toEqual([-2, 0x1234, -5, 1.5, 'abc', -1, 2]);
  expect([bytes[1], reader.remaining]).toEqual([little ? 0x34 : 0x12, 6]);
});

test('reading past the end of a slice names the offset in the whole file', () => {
  const slice = new ByteReader(sourceFile('x', new Uint8Array(16))).skip(8).slice(3).skip(1);
  expect(() => slice.u32()).toThrow(
    expect.objectContaining({ diagnostic: expect.objectContaining({ place: { file: 'x', offset: 9 } }) }),
  );
  expect(() => slice.s16Array(2 ** 31)).toThrow('the data ends at 0xB');
});
