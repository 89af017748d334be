import type { ByteReader, ByteWriter } from '../../../support/binary';
import { Fault } from '../../../support/diagnostics';
import { codebookProblem, type Codebook } from '../codec/codebook';

export const BOOK_NAME = 'VADPCMCODES';

/** The fields that follow the name, which are the same in WAV and AIFF but for their byte order. */
export function readBook(reader: ByteReader): Codebook {
  const place = reader.place();
  const order = reader.skip(2).u16();
  const predictors = reader.u16();
  const stated = 8 * order * predictors;
  const coefficients = reader.s16Array(Math.min(stated, reader.remaining >>> 1));
  const book = { order, predictors, coefficients };
  const problem = codebookProblem(book);
  if (problem) throw new Fault('codebook-invalid', problem, place);
  return book;
}

export function writeBook(out: ByteWriter, book: Codebook): void {
  const version = 1;
  out.u16(version).u16(book.order).u16(book.predictors).s16Array(book.coefficients);
}
