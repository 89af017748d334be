import type { ByteReader, ByteWriter } from '../../binary';
import { Fault } from '../../diagnostics';
import type { Codebook } from '../codec/codebook';
import { MAX_ORDER, MAX_PREDICTORS } from '../limits';

export const BOOK_NAME = 'VADPCMCODES';

/** The fields that follow the name, which are the same in WAV and AIFF but for their byte order. */
export function readBook(reader: ByteReader): Codebook {
  const place = reader.place();
  const order = reader.skip(2).u16();
  const predictors = reader.u16();
  if (order < 1 || order > MAX_ORDER || predictors < 1 || predictors > MAX_PREDICTORS) {
    const message =
      `the codebook has order ${order} and ${predictors} predictors; ` +
      `the order must be 1 to ${MAX_ORDER}, and the predictors 1 to ${MAX_PREDICTORS}`;
    throw new Fault('codebook-invalid', message, place);
  }
  return { order, predictors, coefficients: reader.s16Array(8 * order * predictors) };
}

export function writeBook(out: ByteWriter, book: Codebook): void {
  const version = 1;
  out.u16(version).u16(book.order).u16(book.predictors).s16Array(book.coefficients);
}
