import type { ZeldaName } from '../../name';
import { type SourceFile, sourceFile } from '../../../../support/diagnostics';

import { constantsOf } from './constants';
import { DEFINE_INSTRUCTIONS, SEQUENCE_TABLE } from './dialect';
import { modeSymbols } from './modes';

function textOf(game: ZeldaName): string {
  const numberNext = '(name, id, ...) id = __SEQ_ID_CTR; __SEQ_ID_CTR = id + 1';
  return [
    '#ifndef ASEQ_H',
    '#define ASEQ_H',
    ...constantsOf(game).map(([name, value]) => `#define ${name} ${value}`),
    '#define STSEQ_HERE (. + 1)',
    '#define STSEQ_ENVELOPE_POINT(index) ((index) * 2)',
    ...modeSymbols.map((name, mode) => `${name} = ${mode}`),
    DEFINE_INSTRUCTIONS,
    '__SEQ_ID_CTR = 0',
    `#if __has_include(<${SEQUENCE_TABLE}>)`,
    `#define DEFINE_SEQUENCE${numberNext}`,
    `#define DEFINE_SEQUENCE_PTR${numberNext}`,
    `#include <${SEQUENCE_TABLE}>`,
    '#undef DEFINE_SEQUENCE',
    '#undef DEFINE_SEQUENCE_PTR',
    '#endif',
    '#endif',
  ].join('\n');
}

const byGame: Partial<Record<ZeldaName, SourceFile>> = {};

/** The `aseq.h` for a repo that has none. */
export function builtinHeader(game: ZeldaName): SourceFile {
  return (byGame[game] ??= sourceFile('<built-in aseq.h>', textOf(game)));
}
