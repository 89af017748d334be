import { Assembler } from '../../../audio/asm/assembler/assembler';
import { Preprocessor } from '../../../audio/asm/preprocessor/preprocessor';
import { Messages } from '../../../audio/asm/problem';
import type { FileReader, Log, SourceFile } from '../../../support/diagnostics';
import { builtinMacros, MACRO_FILE } from '../dialect/macros/builtin';
import { builtinsOf } from '../dialect/macros/hooks';
import { engineOf } from '../dialect/types';
import { type AssembledSequence, checkOrigin, productOf, SECTION } from './product';

export type { AssembledSequence };

export interface AssembleOptions {
  reader: FileReader;
  /** Such as `jp`. It chooses the built-in macros and the checks; a checkout's macros go by `defines`. */
  version: string;
  /** `VERSION_US` and its like belong here. */
  defines: Record<string, string>;
  /** Where `#include` looks, and `.include` and `.incbin` after the root. */
  includeDirs: readonly string[];
  /** Makes `placeOf` work. */
  sourceMap?: boolean;
}

/** The Makefile gives the defines to GNU as too, which shows in a file that `.include` brings in. */
function defineSymbols({ symbols }: Assembler, defines: Record<string, string>): void {
  for (const [name, value] of Object.entries(defines))
    if (/^(?:0|[1-9]\d{0,8})$/.test(value)) symbols.use(name).value = Number(value);
}

function assemble(
  file: SourceFile,
  options: AssembleOptions,
  messages: Messages,
): AssembledSequence | undefined {
  const { reader, includeDirs, sourceMap = false } = options;
  const engine = engineOf(options.version);
  const defines = { __ASSEMBLER__: '1', _LANGUAGE_ASSEMBLY: '1', ...options.defines };
  const assembler = new Assembler(
    {
      reader,
      folders: ['.', ...includeDirs],
      sourceMap,
      mappedSection: SECTION,
      builtins: builtinsOf(engine),
    },
    messages,
  );
  defineSymbols(assembler, options.defines);
  const preprocessor = new Preprocessor({ reader, defines, includeDirs }, messages, {
    line: (line) => assembler.line(line),
    fallbacks: new Map([[MACRO_FILE, () => builtinMacros(engine)]]),
  });

  preprocessor.run(file);
  if (assembler.files.count > 0) reader.usedMacros?.(Object.keys(options.defines));
  assembler.blocks.reportUnclosed(0);
  const lacksInclude = preprocessor.lacksInclude || assembler.files.missing;
  const lacksOrigin = !lacksInclude && !checkOrigin(assembler, file);
  assembler.deferred.finish(() => preprocessor.definitions.names(), lacksInclude || lacksOrigin);
  return productOf(assembler, file);
}

/** Makes an `.m64` from a `.s` file, as the C preprocessor, GNU as and objcopy would. */
export function assembleSequence(
  file: SourceFile,
  options: AssembleOptions,
  log: Log,
): AssembledSequence | undefined {
  const errorsBefore = log.errorCount;
  const result = log.attempt(() => assemble(file, options, new Messages(log)));
  return log.errorCount > errorsBefore ? undefined : result;
}
