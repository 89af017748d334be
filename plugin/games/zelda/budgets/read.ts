import type { Project } from '../../../config/project';
import { Fault, Log, type SourceFile, suggestPath } from '../../../support/diagnostics';
import { type CText, tolerating, unreadable } from '../../c-source/c-text';
import { readC, type SourceContext } from './c-source';
import { sizeIn } from '../../c-source/constant';
import { setupsIn, specsIn } from './spec-table';
import { type EngineMemory, HEAP_FILE, poolFileBeside, specFiles } from './specs';

export type MemoryContext = Pick<Project, 'budgets'> & SourceContext;

const POOL_MACRO = 'PERMANENT_POOL_SIZE';

function tableIn(c: CText): EngineMemory {
  const pal = c.source.expand('OOT_PAL_N64').trim() === '1';
  return { specs: specsIn(c), setups: new Log().attempt(() => setupsIn(c)), pal };
}

function poolIn({ source, file }: CText): EngineMemory['pool'] {
  const expression = source.expand(POOL_MACRO).trim();
  // A fork that writes the size some other way has the pool left unchecked.
  if (expression === POOL_MACRO) return undefined;
  if (sizeIn(expression.replace(/\b\w+_SIZE\b/g, '16')) !== undefined) return { expression, file };
  throw unreadable(`${POOL_MACRO} is not made of numbers and the sizes of assets`, { file });
}

function heapIn(c: CText): EngineMemory['heap'] {
  // A header's declaration comes before the definition.
  const found = [...c.text.matchAll(/\bgAudioHeap\s*\[([^[\]]+)\]/g)].at(-1);
  if (!found) throw unreadable('the file does not define gAudioHeap', { file: c.file });
  const span = { text: found[1], at: found.index + found[0].indexOf('[') + 1 };
  return { size: c.sizeOf(span), place: c.placeOf(span) };
}

/** The file that defines `gAudioSpecs`, unless the repo does not have the engine's source. */
export function findSpecFile({ reader, budgets }: MemoryContext): SourceFile | undefined {
  for (const path of specFiles(budgets)) {
    const file = reader.read(path);
    if (file) return file;
  }
  if (budgets.source === undefined) return undefined;
  const hint = suggestPath(reader, budgets.source);
  throw new Fault('budgets-unreadable', 'the file does not exist', { file: budgets.source }, { hint });
}

/** What the repo says of the engine's memory: nothing, if it does not have the engine's source. */
export function readEngineMemory(context: MemoryContext, log: Log): EngineMemory {
  const { reader, budgets } = context;
  const assumed = "the retail game's audio specs are assumed";
  const specFile = tolerating(log, assumed, () => findSpecFile(context));
  if (!specFile) return { specs: undefined };
  const memory: EngineMemory = tolerating(log, assumed, () => readC(specFile, context, tableIn)) ?? {};

  const poolFile = budgets.permanent === undefined && reader.read(poolFileBeside(specFile.path));
  if (poolFile)
    memory.pool = tolerating(log, 'the permanent pool is not checked', () =>
      readC(poolFile, context, poolIn),
    );

  const heapFile = reader.read(HEAP_FILE);
  if (heapFile && budgets.heap === undefined)
    memory.heap = tolerating(log, "the retail game's heap is assumed", () =>
      readC(heapFile, context, heapIn),
    );
  // The sizes of the caches may have needed fewer headers than the other fields do.
  if (heapFile && memory.specs)
    memory.setups ??= tolerating(log, 'the heap is not checked', () => readC(specFile, context, setupsIn));
  return memory;
}
