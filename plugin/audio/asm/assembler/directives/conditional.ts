import { Problem } from '../../problem';
import type { Assembler, Handler } from '../assembler';
import { operandsOf, readName, readString, squeeze } from '../operands';
import type { Statement } from '../statement';
import type { Integer } from '../values';

type Test = (assembler: Assembler, statement: Statement) => boolean | undefined;

function numeric(holds: (value: Integer) => boolean): Test {
  return (assembler, statement) => {
    const [range] = operandsOf(statement, 1, 1);
    const value = assembler.deferred.now(statement, range, assembler.evaluate(statement, range), true);
    return value === undefined ? undefined : holds(value);
  };
}

const isNonZero = numeric((value) => value !== 0);
const isBlank: Test = (_, { text, rest }) => text.slice(rest).trim() === '';

const isDefined: Test = ({ symbols }, statement) =>
  symbols.valueOf(readName(statement, operandsOf(statement, 1, 1)[0])) !== undefined;

const sameText: Test = (_, { text, rest }) => {
  const comma = text.indexOf(',', rest);
  if (comma < 0) throw new Problem('operand-count', 'expected two texts with a comma between them');
  return squeeze(text.slice(rest, comma)) === squeeze(text.slice(comma + 1));
};

const sameString: Test = (_, statement) => {
  const [a, b] = operandsOf(statement, 2, 2);
  return readString(statement, a).equals(readString(statement, b));
};

function opening(test: Test, wanted = true): Handler {
  return (assembler, statement) =>
    assembler.branches.open(statement, () => {
      const result = test(assembler, statement);
      return result === undefined ? undefined : result === wanted;
    });
}

/** These act in skipped text too. */
export const conditionalDirectives: Record<string, Handler> = {
  '.if': opening(isNonZero),
  '.ifne': opening(isNonZero),
  '.ifeq': opening(isNonZero, false),
  '.ifgt': opening(numeric((value) => value > 0)),
  '.ifge': opening(numeric((value) => value >= 0)),
  '.iflt': opening(numeric((value) => value < 0)),
  '.ifle': opening(numeric((value) => value <= 0)),
  '.ifdef': opening(isDefined),
  '.ifndef': opening(isDefined, false),
  '.ifnotdef': opening(isDefined, false),
  '.ifb': opening(isBlank),
  '.ifnb': opening(isBlank, false),
  '.ifc': opening(sameText),
  '.ifnc': opening(sameText, false),
  '.ifeqs': opening(sameString),
  '.ifnes': opening(sameString, false),
  '.elseif': (assembler, statement) =>
    assembler.branches.alternative('.elseif', () => isNonZero(assembler, statement)),
  '.else': ({ branches }, statement) => {
    branches.alternative('.else');
    operandsOf(statement, 0, 0);
  },
  '.endif': ({ branches }, statement) => {
    branches.close();
    operandsOf(statement, 0, 0);
  },
};
