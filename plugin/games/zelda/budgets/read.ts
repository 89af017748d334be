import type { Project } from '../../../config/project';
import {
  decodeText,
  Fault,
  type FileReader,
  Log,
  type Place,
  type SourceFile,
  sourceFile,
  suggestPath,
} from '../../../support/diagnostics';
import { preprocess, type Preprocessed } from '../../../audio/asm/preprocessor/preprocess';
import { C_NAME, sizeIn } from './constant';
import { type AudioSpec, type EngineMemory, poolFileBeside, specFiles } from './specs';

export type MemoryContext = Pick<Project, 'budgets' | 'tableDefines'> & { reader: FileReader };

/** The positions of fields in the C struct `AudioSpec`, which both games share. */
const FIELD = {
  voices: 2,
  persistentSequences: 11,
  persistentFonts: 12,
  temporarySequences: 14,
  temporaryFonts: 15,
};
const POOL_MACRO = 'PERMANENT_POOL_SIZE';
const VERSIONS_HEADER = 'include/versions.h';

const unreadable = (message: string, place: Place) => new Fault('budgets-unreadable', message, place);

/** The items of the braces that open at `from`, each with its offset. */
function itemsOf(text: string, from: number, placeAt: (offset: number) => Place) {
  const items: { text: string; at: number }[] = [];
  for (let at = from + 1, start = at, depth = 0; at < text.length; at++) {
    if ('{(['.includes(text[at])) depth++;
    else if ('})]'.includes(text[at])) depth--;
    if (depth > 0 || (depth === 0 && text[at] !== ',')) continue;
    const item = text.slice(start, at);
    if (item.trim()) items.push({ text: item.trim(), at: at - item.trimStart().length });
    if (depth < 0) return items;
    start = at + 1;
  }
  throw unreadable('this brace is never closed', placeAt(from));
}

function specsIn({ lines }: Preprocessed, file: string): NonNullable<EngineMemory['specs']> {
  const text = lines.map((line) => line.text).join('\n');
  const placeAt = (offset: number, length = 1) => {
    const before = text.slice(0, offset).split('\n');
    const line = lines[before.length - 1];
    const from = before[before.length - 1].length;
    return line.place({ from, to: Math.min(from + length, line.text.length) });
  };
  const head = /\bgAudioSpecs\s*\[[^[\]]*\]\s*=\s*\{/.exec(text);
  if (!head) throw unreadable('the file does not define gAudioSpecs', { file });

  const rows = itemsOf(text, head.index + head[0].length - 1, placeAt).map((row): AudioSpec => {
    const fields = row.text.startsWith('{') ? itemsOf(text, row.at, placeAt) : [];
    if (fields.length <= FIELD.temporaryFonts || fields.some((field) => field.text.startsWith('.')))
      throw unreadable('expected the fields of an AudioSpec in braces, in order', placeAt(row.at));
    const value = (index: number) => {
      const field = fields[index];
      const size = sizeIn(field.text);
      if (size !== undefined) return size;
      throw unreadable(`"${field.text.slice(0, 60)}" is not a number`, placeAt(field.at, field.text.length));
    };
    return {
      voices: value(FIELD.voices),
      sequences: { persistent: value(FIELD.persistentSequences), temporary: value(FIELD.temporarySequences) },
      fonts: { persistent: value(FIELD.persistentFonts), temporary: value(FIELD.temporaryFonts) },
    };
  });
  const place = placeAt(head.index, 'gAudioSpecs'.length);
  if (rows.length === 0) throw unreadable('gAudioSpecs has no rows', place);
  return { rows, place };
}

function poolIn({ expand }: Preprocessed, file: string): EngineMemory['pool'] {
  const expression = expand(POOL_MACRO).trim();
  // A fork that writes the size some other way has the pool left unchecked.
  if (expression === POOL_MACRO) return undefined;
  if (sizeIn(expression.replace(/\b\w+_SIZE\b/g, '16')) !== undefined) return { expression, file };
  throw unreadable(`${POOL_MACRO} is not made of numbers and the sizes of assets`, { file });
}

/** Whether a condition in the file asks about a macro that neither the file nor the version defines. */
function needsHeaders(file: SourceFile, { expand }: Preprocessed): boolean {
  const conditions = [...decodeText(file.bytes).matchAll(/^[ \t]*#[ \t]*(?:el)?if\w*(.*)/gm)];
  const names = conditions.flatMap(([, condition]) => condition.match(C_NAME) ?? []);
  return names.some((name) => name !== 'defined' && expand(name) === name);
}

/**
 * These files include most of the game's headers, and each header read would be watched and looked at by
 * every build. So the headers are followed only if the file makes no sense without them.
 */
function readC<T>(
  file: SourceFile,
  { reader, tableDefines: defines }: MemoryContext,
  interpret: (source: Preprocessed, path: string) => T,
): T {
  const run = (source: FileReader) => {
    const log = new Log();
    const unit = sourceFile('audio specs', `#include "${VERSIONS_HEADER}"\n#include "${file.path}"\n`);
    const options = { reader: source, defines, includeDirs: ['.', 'include'], skipMissingIncludes: true };
    const result = log.attempt(() => preprocess(unit, options, log));
    if (result) return result;
    const error = log.items.find(({ severity }) => severity === 'error');
    throw unreadable(error?.message ?? 'it cannot be preprocessed', error?.place ?? { file: file.path });
  };
  const alone = new Log().attempt(() => {
    const read = (path: string) =>
      [file.path, VERSIONS_HEADER].includes(path) ? reader.read(path) : undefined;
    const source = run({ ...reader, read });
    return needsHeaders(file, source) ? undefined : { value: interpret(source, file.path) };
  });
  return alone ? alone.value : interpret(run(reader), file.path);
}

/** The C sources are the Makefile's, so a fault in them is only a warning here. */
function tolerating<T>(log: Log, consequence: string, work: () => T): T | undefined {
  const reading = new Log();
  const result = reading.attempt(work);
  for (const { message, place, hint = '"budgets" in audio.yml sets the sizes' } of reading.items)
    log.warn('budgets-unreadable', `${consequence}: ${message}`, place, { hint });
  return result;
}

/** What the repo says of the engine's memory: nothing, if it does not have the engine's source. */
export function readEngineMemory(context: MemoryContext, log: Log): EngineMemory {
  const { reader, budgets } = context;
  let specFile: SourceFile | undefined;
  for (const path of specFiles(budgets)) specFile ??= reader.read(path);
  const poolFile = specFile && reader.read(poolFileBeside(specFile.path));
  return {
    specs: tolerating(log, "the retail game's audio specs are assumed", () => {
      if (specFile) return readC(specFile, context, specsIn);
      if (budgets.source === undefined) return undefined;
      const hint = suggestPath(reader, budgets.source);
      throw new Fault('budgets-unreadable', 'the file does not exist', { file: budgets.source }, { hint });
    }),
    pool:
      poolFile && budgets.permanent === undefined
        ? tolerating(log, 'the permanent pool is not checked', () => readC(poolFile, context, poolIn))
        : undefined,
  };
}
