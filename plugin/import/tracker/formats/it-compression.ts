import type { ByteReader } from '../../../support/binary';

/** The bytes that one block unpacks to. */
const BLOCK_SIZE = 0x8000;
/** Up to this width, a change of width is one special value and then the new width. */
const WIDEST_SHORT = 6;

/** Reads from the lowest bit up, and gives -1 past the end. */
function bitsOf(bytes: Uint8Array): (width: number) => number {
  let position = 0;
  return (width) => {
    if (position + width > 8 * bytes.length) return -1;
    const at = position >> 3;
    const window = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
    const value = (window >> (position & 7)) & ((1 << width) - 1);
    position += width;
    return value;
  };
}

/** The width that a value changes to, or nothing if it is a difference between two frames. */
function newWidth(value: number, width: number, bits: number, read: (width: number) => number) {
  const top = 1 << (width - 1);
  if (width > bits) return value & top ? (value + 1) & 0xff : undefined;
  let code: number | undefined;
  if (width <= WIDEST_SHORT) code = value === top ? read(Math.log2(bits)) : undefined;
  else if (value >= top - bits / 2 && value < top + bits / 2) code = value - (top - bits / 2);
  // The present width needs no code, so the codes pass over it.
  return code === undefined ? undefined : code + (code + 1 < width ? 1 : 2);
}

function unpackBlock(bytes: Uint8Array, block: Int16Array, bits: number, twice: boolean): number {
  const read = bitsOf(bytes);
  let [width, count, sum, sumOfSums] = [bits + 1, 0, 0, 0];
  while (count < block.length && width >= 1 && width <= bits + 1) {
    const value = read(width);
    if (value < 0) break;
    const next = newWidth(value, width, bits, read);
    if (next !== undefined) {
      width = next;
      continue;
    }
    const unused = 32 - Math.min(width, bits);
    sum += (value << unused) >> unused;
    sumOfSums = (sumOfSums + sum) | 0;
    block[count++] = (twice ? sumOfSums : sum) << (16 - bits);
  }
  return count;
}

/**
 * Impulse Tracker stores the differences between frames, in a width that changes as it goes. Version 2.15
 * takes the differences `twice`. This fills `frames`, and gives how many of them the file held.
 */
export function unpack(input: ByteReader, frames: Int16Array, wide: boolean, twice: boolean): number {
  const blockLength = wide ? BLOCK_SIZE / 2 : BLOCK_SIZE;
  let count = 0;
  for (let at = 0; at < frames.length && input.remaining >= 2; at += blockLength) {
    const bytes = input.bytes(Math.min(input.u16(), input.remaining));
    count += unpackBlock(bytes, frames.subarray(at, at + blockLength), wide ? 16 : 8, twice);
  }
  return count;
}
