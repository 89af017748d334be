import { closest } from '../../../support/diagnostics';
import { Problem, type Range } from '../problem';
import { holds } from './condition';
import type { Cursor } from './cursor';
import { Definition } from './definition';
import type { Preprocessor } from './preprocessor';
import { spell, tokenize } from './tokens';

/** A line that starts with `#`. */
interface Directive {
  name: string;
  /** What follows the name, without comments. */
  text: string;
  /** Where that text is in the source. */
  range: Range;
  cursor: Cursor;
}

type Handler = (preprocessor: Preprocessor, directive: Directive) => void;

const FILE_NAME = /^(?:"([^"]+)"|<([^>]+)>)/;
const HAS_INCLUDE = /\b__has_include\s*\(\s*(?:"([^"]+)"|<([^<>]+)>)\s*\)/g;

function macroName({ name, text }: Directive): string {
  const match = /^[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/.exec(text);
  if (!match) throw new Problem('sequence-syntax', `#${name} needs a name`);
  return match[0];
}

function test(preprocessor: Preprocessor, directive: Directive): boolean {
  const isDefined = (name: string) => preprocessor.definitions.has(name) || name === '__has_include';
  if (directive.name.endsWith('def'))
    return isDefined(macroName(directive)) !== directive.name.endsWith('ndef');
  const text = directive.text.replace(HAS_INCLUDE, (_, local?: string, system?: string) =>
    preprocessor.find(local ?? system ?? '', local !== undefined) ? ' 1 ' : ' 0 ',
  );
  return holds(preprocessor.expander.expandCondition(tokenize(text)), isDefined);
}

const open: Handler = (preprocessor, directive) =>
  directive.cursor.branches.open(directive.range, () => test(preprocessor, directive));
const elseIf: Handler = (preprocessor, directive) =>
  directive.cursor.branches.alternative(`#${directive.name}`, () => test(preprocessor, directive));

/** These act in skipped text too. */
const conditionals = new Map<string, Handler>([
  ['if', open],
  ['ifdef', open],
  ['ifndef', open],
  ['elif', elseIf],
  ['elifdef', elseIf],
  ['elifndef', elseIf],
  ['else', (_, { cursor }) => cursor.branches.alternative('#else')],
  ['endif', (_, { cursor }) => cursor.branches.close()],
]);

const define: Handler = (preprocessor, { text, range, cursor }) => {
  const definition = new Definition(text, cursor.source, range.from);
  const earlier = preprocessor.definitions.get(definition.name);
  preprocessor.definitions.add(definition);
  if (!earlier || earlier.sameAs(definition)) return;
  const related = [{ message: 'the earlier definition', place: earlier.place() }];
  const message = `"${definition.name}" is defined again, differently`;
  preprocessor.report('warning', new Problem('macro-redefined', message, undefined, { related }), range);
};

const include: Handler = (preprocessor, { text, range }) => {
  const match = FILE_NAME.exec(text) ?? FILE_NAME.exec(spell(preprocessor.expander.expand(tokenize(text))));
  if (!match) throw new Problem('sequence-syntax', '#include needs a "file" or a <file>');
  preprocessor.include(match[1] ?? match[2], match[1] !== undefined, range);
};

const unsupported: Handler = (_, { name, text }) => {
  throw new Problem(
    'sequence-unsupported',
    `#${name}${name === 'pragma' ? ` ${text}` : ''} is not supported`,
  );
};

const pragma: Handler = (preprocessor, directive) => {
  if (directive.text === 'once') preprocessor.includedOnce.add(directive.cursor.source.path);
  else if (/^(?:push|pop)_macro\b/.test(directive.text)) unsupported(preprocessor, directive);
};

const others = new Map<string, Handler>([
  ['define', define],
  ['undef', (preprocessor, directive) => preprocessor.definitions.delete(macroName(directive))],
  ['include', include],
  ['include_next', unsupported],
  ['import', unsupported],
  ['pragma', pragma],
  [
    'error',
    (preprocessor, { text, range }) =>
      preprocessor.report('error', new Problem('source-error', `#error ${text}`), range),
  ],
  [
    'warning',
    (preprocessor, { text, range }) =>
      preprocessor.report('warning', new Problem('source-warning', `#warning ${text}`), range),
  ],
]);

/** In assembly a `#` line that is no directive is a comment, which would hide a slip such as `#inlcude`. */
function warnOfSlip(preprocessor: Preprocessor, name: string, range: Range): void {
  const meant = name.length > 3 && closest(name, [...conditionals.keys(), ...others.keys()]);
  if (!meant) return;
  const message = `#${name} is no directive, so this line is a comment`;
  const problem = new Problem('directive-misspelt', message, undefined, {
    hint: `did you mean "#${meant}"?`,
  });
  preprocessor.report('warning', problem, range);
}

const NAME = /\w*/y;

/** Acts on the directive whose `#` the cursor is at, and leaves the cursor at the end of its line. */
export function runDirective(preprocessor: Preprocessor, cursor: Cursor): void {
  const hash = cursor.at++;
  const nameAt = (NAME.lastIndex = cursor.nextToken(false));
  NAME.test(cursor.text);
  cursor.at = NAME.lastIndex;
  const name = cursor.text.slice(nameAt, cursor.at);
  const head = { from: hash, to: cursor.at };
  const from = (cursor.at = cursor.nextToken(false));
  const text = cursor.takeLine().trimEnd();
  const range = text ? { from, to: from + text.length } : head;

  const { skipping } = cursor.branches;
  const handler = (skipping ? undefined : others.get(name)) ?? conditionals.get(name);
  try {
    if (handler) handler(preprocessor, { name, text, range, cursor });
    else if (!skipping && nameAt === hash + 1) warnOfSlip(preprocessor, name, head);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    preprocessor.report('error', error, range);
  }
}
