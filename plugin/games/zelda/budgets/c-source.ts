import type { Project } from '../../../config/project';
import {
  decodeText,
  Fault,
  type FileReader,
  Log,
  type Place,
  type SourceFile,
  sourceFile,
} from '../../../support/diagnostics';
import { preprocess, type Preprocessed } from '../../../audio/asm/preprocessor/preprocess';
import { C_NAME, sizeIn } from './constant';

export type SourceContext = Pick<Project, 'tableDefines'> & { reader: FileReader };

const VERSIONS_HEADER = 'include/versions.h';
/** Where forks keep their settings: `config.h`, and the files of a `config` folder. */
const CONFIG_HEADER = /(^|\/)config(\.h$|\/)/;

export const unreadable = (message: string, place: Place) => new Fault('budgets-unreadable', message, place);

/** A piece of a `CText`, and its offset. */
export interface Span {
  text: string;
  at: number;
}

/** A preprocessed C file, from which arrays and numbers are read. */
export class CText {
  readonly text: string;

  constructor(
    readonly source: Preprocessed,
    readonly file: string,
  ) {
    this.text = source.lines.map((line) => line.text).join('\n');
  }

  placeOf({ text, at }: Span): Place {
    const before = this.text.slice(0, at).split('\n');
    const line = this.source.lines[before.length - 1];
    const from = before[before.length - 1].length;
    return line.place({ from, to: Math.min(from + text.length, line.text.length) });
  }

  /** The name in an array's definition, and the braces that hold its items. */
  array(name: string): { name: Span; braces: Span } | undefined {
    const head = new RegExp(`\\b${name}(\\s*\\[[^[\\]]*\\])+\\s*=\\s*\\{`).exec(this.text);
    if (!head) return undefined;
    return {
      name: { text: name, at: head.index },
      braces: { text: '{', at: head.index + head[0].length - 1 },
    };
  }

  /** The items between braces. Anything else has none. */
  itemsOf(braces: Span): Span[] {
    const { text } = this;
    const items: Span[] = [];
    if (!braces.text.startsWith('{')) return items;
    for (let at = braces.at + 1, start = at, depth = 0; at < text.length; at++) {
      if ('{(['.includes(text[at])) depth++;
      else if ('})]'.includes(text[at])) depth--;
      if (depth > 0 || (depth === 0 && text[at] !== ',')) continue;
      const item = text.slice(start, at);
      if (item.trim()) items.push({ text: item.trim(), at: at - item.trimStart().length });
      if (depth < 0) return items;
      start = at + 1;
    }
    throw unreadable('this brace is never closed', this.placeOf({ text: '{', at: braces.at }));
  }

  sizeOf(span: Span): number {
    const size = sizeIn(span.text);
    if (size !== undefined) return size;
    throw unreadable(`"${span.text.slice(0, 60)}" is not a number`, this.placeOf(span));
  }
}

/** Whether a condition in the file asks about a macro that neither the file nor the version defines. */
function needsHeaders(file: SourceFile, { expand }: Preprocessed): boolean {
  const conditions = [...decodeText(file.bytes).matchAll(/^[ \t]*#[ \t]*(?:el)?if\w*(.*)/gm)];
  const names = conditions.flatMap(([, condition]) => condition.match(C_NAME) ?? []);
  return names.some((name) => name !== 'defined' && expand(name) === name);
}

/**
 * These files include most of the game's headers, and each header read would be watched and looked at by
 * every build. So a file is tried alone, then with a fork's settings, and only then with all its headers.
 */
export function readC<T>(
  file: SourceFile,
  { reader, tableDefines: defines }: SourceContext,
  interpret: (text: CText) => T,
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
  const isOwn = (path: string) => [file.path, VERSIONS_HEADER].includes(path);
  for (const follows of [isOwn, (path: string) => isOwn(path) || CONFIG_HEADER.test(path)]) {
    const found = new Log().attempt(() => {
      const source = run({ ...reader, read: (path) => (follows(path) ? reader.read(path) : undefined) });
      return needsHeaders(file, source) ? undefined : { value: interpret(new CText(source, file.path)) };
    });
    if (found) return found.value;
  }
  return interpret(new CText(run(reader), file.path));
}
