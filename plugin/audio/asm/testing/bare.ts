import { Log, memoryReader, sourceFile } from '../../../support/diagnostics';
import { Assembler, type Builtins } from '../assembler/assembler';
import { nameOf } from '../assembler/statement';
import { type PreprocessOptions, Preprocessor } from '../preprocessor/preprocessor';
import { Messages } from '../problem';

const NO_BUILTINS: Builtins = {
  directives: {},
  shortcut: () => undefined,
  checkPurge: () => undefined,
  unknown: (_, statement) => {
    throw new Error(`${nameOf(statement)} is not known`);
  },
};

/** Runs a text through an assembler that knows no game, and throws if there is any message. */
export function assembleBare(text: string, options: Partial<PreprocessOptions> = {}): Assembler {
  const { reader = memoryReader({}), defines = {}, includeDirs = [] } = options;
  const log = new Log();
  const messages = new Messages(log);
  const assembler = new Assembler({ reader, folders: [], sourceMap: false, builtins: NO_BUILTINS }, messages);
  new Preprocessor({ ...options, reader, defines, includeDirs }, messages, {
    line: (line) => assembler.line(line),
  }).run(sourceFile('bare.s', text));
  assembler.deferred.finish(() => [], false);
  if (log.items.length > 0) throw new Error(log.items.map(({ message }) => message).join('\n'));
  return assembler;
}
