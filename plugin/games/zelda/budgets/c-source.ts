import type { Project } from '../../../config/project';
import { decodeText, type FileReader, Log, type SourceFile, sourceFile } from '../../../support/diagnostics';
import { preprocess, type Preprocessed } from '../../../audio/asm/preprocessor/preprocess';
import { CText, unreadable } from '../../c-source/c-text';
import { C_NAME } from '../../c-source/constant';

export type SourceContext = Pick<Project, 'tableDefines'> & { reader: FileReader };

const VERSIONS_HEADER = 'include/versions.h';
/** Where forks keep their settings: `config.h`, and the files of a `config` folder. */
const CONFIG_HEADER = /(^|\/)config(\.h$|\/)/;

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
