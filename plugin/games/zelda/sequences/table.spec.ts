import { Log, memoryReader, sourceFile } from '../../../support/diagnostics';
import { preprocess } from '../../../audio/asm/preprocessor/preprocess';
import { readSequenceTable } from './table';

const options = {
  reader: memoryReader({ 'include/more.h': '\nDEFINE_SEQUENCE(C, ID_C, M, P, 0)' }),
  defines: { NEW: '1' },
  includeDirs: ['include'],
};

function read(text) {
  const log = new Log();
  return { entries: readSequenceTable(sourceFile('table.h', text), options, log), messages: log.items };
}

describe('the sequence table', () => {
  test('is read through the preprocessor', () => {
    const { entries } = read(`#define FLAGS (1 | F(2, 3))
/* 0 */ DEFINE_SEQUENCE (A, ID_A, MEDIUM_CART,
                         CACHE, FLAGS) DEFINE_SEQUENCE_PTR(ID_A, ID_B, M, P, 0)
#if !NEW
DEFINE_SEQUENCE(Old, ID_OLD, M, P, 0)
#endif
#include "more.h"`);
    expect(entries).toMatchObject([
      {
        name: 'A',
        id: 'ID_A',
        pointer: false,
        medium: 'MEDIUM_CART',
        cachePolicy: 'CACHE',
        flags: '(1 | F(2, 3))',
        place: { line: 2, column: 9 },
      },
      { name: 'ID_A', id: 'ID_B', pointer: true, place: { line: 3, column: 40 } },
      { name: 'C', place: { file: 'include/more.h', line: 2 } },
    ]);
  });

  test('reports each malformed entry', () => {
    const { entries, messages } = read(
      'DEFINE_SEQUENCE(A, B)\nDEFINE_SEQENCE(A, B, C, D, E)\nDEFINE_SEQUENCE(A B, C, D, E, F)\nDEFINE_SEQUENCE(A, B, C, D, E),',
    );
    expect(entries).toBeUndefined();
    expect(messages).toMatchObject([
      { message: expect.stringContaining('takes 5 arguments'), place: { line: 1 } },
      { hint: 'did you mean "DEFINE_SEQUENCE"?', place: { line: 2 } },
      { message: '"A B" is not a C identifier', place: { line: 3 } },
      { message: expect.stringContaining('not ","'), place: { line: 4, column: 31 } },
    ]);
  });

  test('reports an entry that is not closed', () => {
    expect(read('\nDEFINE_SEQUENCE(A, B,\n').messages).toMatchObject([{ place: { line: 2 } }]);
  });
});

test('preprocess gives lines and macros, and can pass over missing includes', () => {
  const file = sourceFile(
    'spec',
    '#include "gone.h"\n#define SIZE (TWICE(2) + 1)\n\n  size SIZE // Bytes.\n',
  );
  const defines = { 'TWICE(x)': 'x * 2' };
  const { lines, expand } = preprocess(file, { ...options, defines, skipMissingIncludes: true }, new Log());
  expect(lines.map((line) => [line.text, line.place().line, line.place().column])).toEqual([
    ['size (2 * 2 + 1)', 4, 3],
  ]);
  expect([expand('-SIZE'), expand('TWICE(')]).toEqual(['-(2 * 2 + 1)', 'TWICE(']);
  expect(preprocess(file, options, new Log())).toBeUndefined();
});
