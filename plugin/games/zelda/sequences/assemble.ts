import { posix } from 'node:path';
import type { ZeldaName } from '../name';
import type { FileReader, Log, SourceFile } from '../../../support/diagnostics';
import { Assembler } from '../../../audio/asm/assembler/assembler';
import { builtinsOf, SEQUENCE_TABLE } from '../dialect/header/dialect';
import { encodeSimpleLines } from '../dialect/header/express';
import { PreludeCache } from '../dialect/header/prelude';
import { Preprocessor } from '../../../audio/asm/preprocessor/preprocessor';
import { Messages } from '../../../audio/asm/problem';
import { type AssembledSequence, productOf } from './product';

export type { AssembledSequence, SequenceFacts } from './product';

export interface AssembleOptions {
  reader: FileReader;
  game: ZeldaName;
  /** `_LANGUAGE_ASEQ` and the game's `MML_VERSION` need not be among them. */
  defines: Record<string, string>;
  /** Where `#include` looks. */
  includeDirs: readonly string[];
  /** Where `.include` and `.incbin` look, after the root and before the sequence's own folder. */
  assemblerIncludeDirs: readonly string[];
  /** Where the sequence table is, should the include path not lead to it. */
  sequenceTable?: string;
  /** Makes `placeOf` work. */
  sourceMap?: boolean;
}

function fallbacksOf({ game, sequenceTable }: AssembleOptions, reader: FileReader) {
  const builtin = () =>
    (require('../dialect/header/builtin') as typeof import('../dialect/header/builtin')).builtinHeader(game);
  return new Map<string, () => SourceFile | undefined>([
    ['aseq.h', builtin],
    ['audio/aseq.h', builtin],
    [SEQUENCE_TABLE, () => (sequenceTable === undefined ? undefined : reader.read(sequenceTable))],
  ]);
}

function assemble(
  file: SourceFile,
  options: AssembleOptions,
  messages: Messages,
): AssembledSequence | undefined {
  const { game, includeDirs, sourceMap = false } = options;
  const defines = {
    __ASSEMBLER__: '1',
    _LANGUAGE_ASEQ: '1',
    MML_VERSION: `MML_VERSION_${game.toUpperCase()}`,
    ...options.defines,
  };
  const cache = new PreludeCache(
    options.reader,
    JSON.stringify([game, defines, includeDirs, options.sequenceTable]),
  );
  const { reader } = cache;
  const folders = ['.', ...options.assemblerIncludeDirs, posix.dirname(file.path)];
  const builtins = builtinsOf(game);
  const assembler = new Assembler({ reader, folders, sourceMap, builtins }, messages);
  const preprocessor: Preprocessor = new Preprocessor({ reader, defines, includeDirs }, messages, {
    line: (line) => assembler.line(line),
    shortcut: (cursor, definitions) => encodeSimpleLines(assembler, cursor, definitions),
    fallbacks: fallbacksOf(options, reader),
    firstInclude: (header, process) => cache.include(header, process, preprocessor, assembler),
  });

  preprocessor.run(file);
  assembler.blocks.reportUnclosed(0);
  assembler.deferred.finish(
    () => preprocessor.definitions.names(),
    preprocessor.lacksInclude || assembler.files.missing,
  );
  return productOf(assembler, file, builtins.forked);
}

/** Assembles a `.seq` file as the C preprocessor and GNU as would. */
export function assembleSequence(
  file: SourceFile,
  options: AssembleOptions,
  log: Log,
): AssembledSequence | undefined {
  const errorsBefore = log.errorCount;
  const result = log.attempt(() => assemble(file, options, new Messages(log)));
  return log.errorCount > errorsBefore ? undefined : result;
}
