import type { SourceFile } from '../../../../support/diagnostics';
import { DEEPEST_INCLUDE, MOST_INCLUDES, MOST_SOURCE_BYTES } from '../../limits';
import { SourceText } from '../../preprocessor/source-text';
import { includesTooDeep, limitPassed, Problem, type Range, tooManyIncludes } from '../../problem';
import { notFound, searchFile } from '../../search';
import type { Assembler, Handler } from '../assembler';
import { isGiven, operandsOf, readString } from '../operands';
import { nameOf, type Statement } from '../statement';

function open(
  { files, options }: Assembler,
  statement: Statement,
  range: Range,
  isSource: boolean,
): SourceFile {
  if (++files.count > MOST_INCLUDES) throw tooManyIncludes();
  const name = readString(statement, range).toString();
  const file = searchFile(options.reader, name, options.folders);
  if (file) return file;
  files.missing ||= isSource;
  throw notFound(options.reader, name, options.folders, range);
}

/** Strings, characters and `#` comments are matched only so that no block comment is seen in them. */
const BLOCK_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,1000}"?|'\\?.|#.*|(\/\*[^]*?(?:\*\/|$))/g;

/** The preprocessor never sees such a file. */
const include: Handler = (assembler, statement) => {
  const { files } = assembler;
  const file = open(assembler, statement, operandsOf(statement, 1, 1)[0], true);
  if (files.depth >= DEEPEST_INCLUDE) throw includesTooDeep();
  files.bytes += file.bytes.length;
  if (files.bytes > MOST_SOURCE_BYTES)
    throw limitPassed(`the included files are larger than ${MOST_SOURCE_BYTES >> 20} MB`);

  const source = new SourceText(file);
  const blanked = source.text.replace(BLOCK_COMMENT, (match, comment?: string) =>
    comment ? ' '.repeat(comment.length) : match,
  );
  files.depth++;
  let start = 0;
  for (const text of blanked.split('\n')) {
    assembler.line({ text, source, start, replacements: [] });
    start += text.length + 1;
  }
  files.depth--;
};

const includeBinary: Handler = (assembler, statement) => {
  const [nameRange, skipRange, countRange] = operandsOf(statement, 1, 3);
  const { bytes } = open(assembler, statement, nameRange, false);
  const skip =
    (isGiven(skipRange) && assembler.bounded(statement, skipRange, 'the bytes to skip', 0, bytes.length)) ||
    0;
  const left = bytes.length - skip;
  // GNU as reads a count of 0 as "all the rest".
  const count =
    (isGiven(countRange) && assembler.bounded(statement, countRange, 'the bytes to take', 0, left)) || left;
  assembler.output.begin(statement, count).bytes(bytes.subarray(skip, skip + count));
};

function raising(severity: 'error' | 'warning'): Handler {
  return (assembler, statement) => {
    const [range] = operandsOf(statement, 0, 1);
    const message = range ? readString(statement, range).toString() : `${nameOf(statement)} was reached`;
    assembler.error(statement, new Problem(`source-${severity}`, message), severity);
  };
}

const ignored: Handler = () => {};

/** Directives about the source itself: other files, messages and listings. */
export const fileDirectives: Record<string, Handler> = {
  '.include': include,
  '.incbin': includeBinary,
  '.error': raising('error'),
  '.err': raising('error'),
  '.warning': raising('warning'),
  '.print': raising('warning'),
  '.end': (assembler) => (assembler.ended = true),
  '.ident': ignored,
  '.file': ignored,
  '.title': ignored,
  '.list': ignored,
  '.nolist': ignored,
};
