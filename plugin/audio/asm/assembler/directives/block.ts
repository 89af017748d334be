import { didYouMean } from '../../../../support/diagnostics';
import { nameEnd, skipBlanks } from '../../characters';
import { Problem } from '../../problem';
import type { Assembler, Handler } from '../assembler';
import { argumentText, readHead } from '../macros';
import { argumentEnd, nextArgument, operandsOf, readName, squeeze } from '../operands';
import { locateStatement, nameOf, type Statement } from '../statement';

function defineMacro(assembler: Assembler, definition: Statement, body: Statement[]): void {
  const { name, parameters } = readHead(definition);
  const key = name.toLowerCase();
  const from = skipBlanks(definition.text, definition.rest);
  const range = { from, to: from + name.length };
  if (assembler.isDirective(key))
    throw new Problem('macro-redefined', `${name} is a directive, and cannot be redefined`, range);
  const earlier = assembler.macros.get(key);
  if (earlier) {
    const related =
      'definition' in earlier
        ? [{ message: 'the first definition', place: locateStatement(earlier.definition).place }]
        : [];
    throw new Problem('macro-redefined', `"${name}" is already an instruction or macro`, range, {
      related,
      hint: `to replace it, put ".purgem ${name}" first`,
    });
  }
  assembler.setMacro(key, { name, parameters, body, definition });
}

const purge: Handler = (assembler, statement) => {
  for (const range of operandsOf(statement, 1)) {
    const name = readName(statement, range);
    const key = name.toLowerCase();
    if (assembler.macros.has(key)) {
      assembler.options.builtins.checkPurge(key, assembler);
      assembler.setMacro(key, undefined);
    } else {
      const hint = didYouMean(key, assembler.macros.keys());
      assembler.error(
        statement,
        new Problem('instruction-unknown', `there is no macro "${name}" to remove`, range, { hint }),
        'warning',
      );
    }
  }
};

function repeat(assembler: Assembler, opener: Statement, body: Statement[]): void {
  const [range] = operandsOf(opener, 1, 1);
  const count = assembler.constant(opener, range) ?? 0;
  if (count < 0) throw new Problem('operand-range', `cannot repeat ${count} times`, range);
  assembler.blocks.repeat(body, Number(count));
}

function listedValues(text: string, from: number): string[] {
  const values: string[] = [];
  for (let at = from, end; at < text.length; at = nextArgument(text, end)) {
    values.push(argumentText(text, at, (end = argumentEnd(text, at))));
  }
  return values;
}

function listedCharacters(text: string, from: number): string[] {
  const list = squeeze(text.slice(from));
  return [...(/^"(.*)"$/.exec(list)?.[1] ?? list.replaceAll(' ', ''))];
}

function forEach(list: (text: string, from: number) => string[]): Handler {
  return (assembler, opener) =>
    assembler.blocks.begin(opener, 'endr', (body) => {
      const from = skipBlanks(opener.text, opener.rest);
      const to = nameEnd(opener.text, from);
      const name = readName(opener, { from, to });
      const values = list(opener.text, nextArgument(opener.text, to));
      assembler.blocks.repeat(body, Math.max(1, values.length), (i) => new Map([[name, values[i] ?? '']]));
    });
}

const stray: Handler = (_, statement) => {
  throw new Problem('block-unbalanced', `${nameOf(statement)} has nothing to close`);
};

// An opener is read only once its body is recorded, so that a malformed one does not let the body run.
export const blockDirectives: Record<string, Handler> = {
  '.macro': (assembler, opener) =>
    assembler.blocks.begin(opener, 'endm', (body) => defineMacro(assembler, opener, body)),
  '.rept': (assembler, opener) =>
    assembler.blocks.begin(opener, 'endr', (body) => repeat(assembler, opener, body)),
  '.irp': forEach(listedValues),
  '.irpc': forEach(listedCharacters),
  '.exitm': (assembler) => assembler.blocks.exit(),
  '.purgem': purge,
  '.endm': stray,
  '.endr': stray,
};
