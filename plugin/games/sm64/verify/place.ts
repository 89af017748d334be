import type { ByteReader } from '../../../support/binary';
import type { Difference } from '../../extractor';

export function inRom(data: ByteReader, offset = 0): Difference['related'] {
  return [{ message: "the ROM's bytes are here", place: data.place(offset) }];
}
