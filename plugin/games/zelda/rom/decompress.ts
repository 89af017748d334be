import { inflateRawSync } from 'node:zlib';
import type { ByteReader } from '../../../support/binary';
import { Fault, hex } from '../../../support/diagnostics';

const YAZ0_HEADER_SIZE = 16;
/** Three bytes copy at most 273. */
const YAZ0_BEST_RATIO = 91;

/** Unpacks a file of the ROM, which its table says is `size` bytes: Yaz0, or the iQue's raw deflate. */
export function decompress(packed: ByteReader, name: string, size: number): Uint8Array {
  const fault = (at: number, cause: string) =>
    new Fault('rom-file-damaged', `the compressed file "${name}" is damaged: ${cause}`, packed.place(at));
  const { bytes } = packed.file;
  if (bytes.length < YAZ0_HEADER_SIZE || packed.seek(0).ascii(4) !== 'Yaz0') {
    const inflated = inflate(bytes, size);
    if (!inflated) throw fault(0, `it is neither Yaz0 nor deflate data of ${hex(size)} bytes`);
    return inflated;
  }
  const stated = packed.u32();
  if (stated !== size) throw fault(4, `it states ${hex(stated)} bytes, and the file table ${hex(size)}`);
  if (size > bytes.length * YAZ0_BEST_RATIO) throw fault(4, `it is too short to hold ${hex(size)} bytes`);
  return expandYaz0(bytes, size, fault);
}

function inflate(bytes: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const output = inflateRawSync(bytes, { maxOutputLength: size });
    return output.length === size ? output : undefined;
  } catch {
    return undefined;
  }
}

function expandYaz0(
  input: Uint8Array,
  size: number,
  fault: (at: number, cause: string) => Fault,
): Uint8Array {
  const output = new Uint8Array(size);
  let read = YAZ0_HEADER_SIZE;
  let written = 0;
  // The low byte's bits say, from the top, what comes next. A 1 above them counts off the eight.
  let flags = 0x10000;
  while (written < size) {
    if (flags >= 0x10000) flags = 0x100 | input[read++];
    const start = read;
    if (flags & 0x80) {
      output[written++] = input[read++];
    } else {
      const code = (input[read++] << 8) | input[read++];
      const end = written + (code >= 0x1000 ? (code >> 12) + 2 : (input[read++] | 0) + 18);
      let from = written - (code & 0xfff) - 1;
      if (from < 0 && read <= input.length) throw fault(start, 'a copy starts before the first byte');
      if (end > size && read <= input.length) throw fault(start, 'a copy runs past the last byte');
      while (written < end) output[written++] = output[from++];
    }
    if (read > input.length) throw fault(input.length, 'its data ends early');
    flags <<= 1;
  }
  return output;
}
