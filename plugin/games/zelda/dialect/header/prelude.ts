import type { FileReader, SourceFile } from '../../../../support/diagnostics';
import type { Assembler } from '../../../../audio/asm/assembler/assembler';
import type { Macro } from '../../../../audio/asm/assembler/macros';
import { isInteger, type NamedValue } from '../../../../audio/asm/assembler/values';
import type { SavedDefinitions } from '../../../../audio/asm/preprocessor/definitions';
import type { Preprocessor } from '../../../../audio/asm/preprocessor/preprocessor';

type Read = [path: string, file: SourceFile | undefined];

/** All that a header left behind. */
interface Prelude {
  settings: string;
  reads: Read[];
  definitions: SavedDefinitions;
  includedOnce: Set<string>;
  counter: number;
  macros: ReadonlyMap<string, Macro>;
  symbols: Map<string, NamedValue>;
  serial: number;
}

const preludes = new WeakMap<SourceFile, Prelude>();

/** Whether only macros and constants have been defined. They never change, so sequences can share them. */
function onlyDefined({
  messages,
  output,
  symbols,
  branches,
  blocks,
  deferred,
  files,
  ended,
}: Assembler): boolean {
  const counts = [
    messages.count,
    output.sections.size - 1,
    output.current.bytes.length,
    output.pushed.length,
    symbols.numbered.size,
    symbols.globals.size,
    symbols.externals.size,
    branches.depth,
    files.count,
  ];
  const areConstant = [...symbols.byName.values()].every(
    ({ value }) => value !== undefined && isInteger(value),
  );
  return (
    counts.every((count) => count === 0) && areConstant && deferred.isEmpty && !blocks.recording && !ended
  );
}

/**
 * Sequences start by including `aseq.h`, which takes longer than most of them do. This keeps what the first
 * include of a sequence defines, for the next sequence that starts with the same file.
 */
export class PreludeCache {
  /** The reader for the sequence, through which the cache learns what the header depends on. */
  readonly reader: FileReader;
  private reads: Read[] | undefined;

  /** `settings` stands for all the options that the header's meaning depends on. */
  constructor(
    inner: FileReader,
    private readonly settings: string,
  ) {
    this.reader = {
      list: (folder) => inner.list(folder),
      usedMacros: (names) => inner.usedMacros?.(names),
      read: (path) => {
        const file = inner.read(path);
        this.reads?.push([path, file]);
        return file;
      },
    };
  }

  include(header: SourceFile, process: () => void, preprocessor: Preprocessor, assembler: Assembler): void {
    const kept = preludes.get(header);
    // Reading each file again both checks it and tells the build graph that this sequence depends on it.
    if (
      kept?.settings === this.settings &&
      kept.reads.every(([path, file]) => this.reader.read(path) === file)
    ) {
      preprocessor.definitions.restore(kept.definitions);
      preprocessor.includedOnce = new Set(kept.includedOnce);
      preprocessor.counter = kept.counter;
      assembler.macros = kept.macros;
      assembler.symbols.byName = new Map(kept.symbols);
      assembler.blocks.serial = kept.serial;
      return;
    }
    const reads: Read[] = (this.reads = []);
    process();
    this.reads = undefined;
    if (!onlyDefined(assembler)) return;
    preludes.set(header, {
      settings: this.settings,
      reads,
      definitions: preprocessor.definitions.save(),
      includedOnce: new Set(preprocessor.includedOnce),
      counter: preprocessor.counter,
      macros: new Map(assembler.macros),
      symbols: new Map(assembler.symbols.byName),
      serial: assembler.blocks.serial,
    });
  }
}
