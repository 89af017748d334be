import { skipBlanks } from '../../characters';
import type { Range } from '../../problem';
import type { Assembler, Handler } from '../assembler';
import { operandsOf, readName, textOf } from '../operands';
import type { Statement } from '../statement';
import { redefinition } from '../symbols';
import { moveTo } from './data';

/** `set` may be repeated. The other two may not, and `eqv` is evaluated anew at each use. */
type Kind = 'set' | 'equiv' | 'eqv';

function define(
  assembler: Assembler,
  statement: Statement,
  kind: Kind,
  nameRange: Range,
  range: Range,
): void {
  const name = readName(statement, nameRange);
  if (name === '.') return moveTo(assembler, statement, range);
  const { symbols } = assembler;
  const value = assembler.evaluate(statement, range);
  if (kind !== 'set' && symbols.valueOf(name) !== undefined) throw redefinition(symbols.use(name), nameRange);
  const symbol = symbols.define(name, value, kind !== 'set', statement, nameRange);
  if (kind === 'eqv') symbol.formula = textOf(statement, range);
}

/** `name = value` or `name == value`, where the first `=` is at `equals`. */
export function assign(assembler: Assembler, statement: Statement, equals: number): void {
  const { text, at, rest } = statement;
  const isDouble = text[equals + 1] === '=';
  const range = { from: skipBlanks(text, equals + (isDouble ? 2 : 1)), to: text.trimEnd().length };
  define(assembler, statement, isDouble ? 'eqv' : 'set', { from: at, to: rest }, range);
}

function defining(kind: Kind): Handler {
  return (assembler, statement) => {
    const [nameRange, range] = operandsOf(statement, 2, 2);
    define(assembler, statement, kind, nameRange, range);
  };
}

/** These say how to assemble MIPS code, of which a sequence has none. */
const MIPS_OPTION = /^\s+(?:(?:no)?(?:reorder|at|macro)|push|pop|gp=64)\s*$/;
const set = defining('set');

const global: Handler = ({ symbols }, statement) => {
  for (const range of operandsOf(statement, 1)) symbols.globals.add(readName(statement, range));
};

/** Visibility, types and sizes change nothing in a game's static link. */
const attribute: Handler = () => {};

export const symbolDirectives: Record<string, Handler> = {
  '.set': (assembler, statement) => {
    if (statement.text.includes(',') || !MIPS_OPTION.test(statement.text.slice(statement.rest)))
      set(assembler, statement);
  },
  '.equ': set,
  '.equiv': defining('equiv'),
  '.eqv': defining('eqv'),
  '.global': global,
  '.globl': global,
  '.extern': ({ symbols }, statement) =>
    symbols.externals.add(readName(statement, operandsOf(statement, 1, 2)[0])),
  '.local': ({ symbols }, statement) => {
    for (const range of operandsOf(statement, 1)) symbols.globals.delete(readName(statement, range));
  },
  '.internal': attribute,
  '.hidden': attribute,
  '.protected': attribute,
  '.type': attribute,
  '.size': attribute,
};
