import { escapedCode } from '../characters';
import { DEEPEST_NESTING } from '../limits';
import { limitPassed, Problem, quoted } from '../problem';
import type { Token } from './tokens';

/** C computes an `#if` in 64 bits, which are unsigned as soon as one operand is. */
interface Integer {
  value: bigint;
  unsigned: boolean;
}

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const RANKS = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i + 1])));
const NUMBER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;

function integer(value: bigint, unsigned = false): Integer {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

const truth = (holds: boolean) => integer(holds ? 1n : 0n);
const malformed = (message: string) => new Problem('sequence-syntax', `${message} in the condition`);

function shiftLeft({ value, unsigned }: Integer, count: bigint): Integer {
  return integer(value << (count > 64n ? 64n : count < -64n ? -64n : count), unsigned);
}

// prettier-ignore
function apply(operator: string, left: Integer, right: Integer, live: boolean): Integer {
  const unsigned = left.unsigned || right.unsigned;
  const a = integer(left.value, unsigned).value;
  const b = integer(right.value, unsigned).value;
  switch (operator) {
    case '||': return truth(a !== 0n || b !== 0n);
    case '&&': return truth(a !== 0n && b !== 0n);
    case '==': return truth(a === b);
    case '!=': return truth(a !== b);
    case '<': return truth(a < b);
    case '>': return truth(a > b);
    case '<=': return truth(a <= b);
    case '>=': return truth(a >= b);
    case '<<': return shiftLeft(left, right.value);
    case '>>': return shiftLeft(left, -right.value);
    case '|': return integer(a | b, unsigned);
    case '^': return integer(a ^ b, unsigned);
    case '&': return integer(a & b, unsigned);
    case '+': return integer(a + b, unsigned);
    case '-': return integer(a - b, unsigned);
    case '*': return integer(a * b, unsigned);
  }
  if (b !== 0n) return integer(operator === '/' ? a / b : a % b, unsigned);
  if (live) throw new Problem('value-invalid', 'division by zero in the condition');
  return left;
}

function literal(text: string): Integer {
  const character = /^'(?:\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\(.)|(.))'$/.exec(text);
  if (character) {
    const [, octal, hex, escape, plain] = character;
    const code = octal
      ? parseInt(octal, 8)
      : hex
        ? parseInt(hex, 16)
        : escape
          ? escapedCode(escape)
          : plain.charCodeAt(0);
    return integer(BigInt.asIntN(8, BigInt(code)));
  }
  const number = text.length < 100 && NUMBER.exec(text);
  if (!number) throw malformed(`unexpected ${quoted(text)}`);
  const value = BigInt(number[1].replace(/^0(?=\d)/, '0o'));
  return integer(value, /u/i.test(number[2]) || value >= 1n << 63n);
}

/** Whether an `#if` holds, given its tokens with macros expanded. */
export function holds(tokens: readonly Token[], isDefined: (name: string) => boolean): boolean {
  return valueOf(tokens, isDefined) !== 0n;
}

export function valueOf(tokens: readonly Token[], isDefined: (name: string) => boolean): bigint {
  let at = 0;
  const peek = (): string | undefined => tokens[at]?.text;
  const accept = (text: string) => peek() === text && ++at > 0;
  const expect = (text: string) => {
    if (!accept(text)) throw malformed(`missing "${text}"`);
  };
  const isName = (text = '') => /^[A-Za-z_\x80-\uffff]/.test(text);

  // `live` is false in an operand whose value cannot matter, where dividing by zero is no error.
  function operand(live: boolean, depth: number): Integer {
    if (depth > DEEPEST_NESTING) throw limitPassed(`the condition nests more than ${DEEPEST_NESTING} deep`);
    const text = tokens[at++]?.text;
    if (text === undefined) throw malformed('missing value');
    if (text === 'defined') {
      const enclosed = accept('(');
      if (!isName(peek())) throw malformed('"defined" without a name');
      const defined = isDefined(tokens[at++].text);
      if (enclosed) expect(')');
      return truth(defined);
    }
    if (text === '(') {
      const inner = choice(live, depth + 1);
      expect(')');
      return inner;
    }
    if (!'+-~!'.includes(text)) return isName(text) ? truth(false) : literal(text);
    const { value, unsigned } = operand(live, depth + 1);
    return text === '!'
      ? truth(value === 0n)
      : integer(text === '-' ? -value : text === '~' ? ~value : value, unsigned);
  }

  function binary(above: number, live: boolean, depth: number): Integer {
    let left = operand(live, depth);
    for (let rank; (rank = RANKS.get(peek() ?? '') ?? 0) > above;) {
      const operator = tokens[at++].text;
      const decided = operator === (left.value === 0n ? '&&' : '||');
      left = apply(operator, left, binary(rank, live && !decided, depth), live);
    }
    return left;
  }

  function choice(live: boolean, depth: number): Integer {
    const test = binary(0, live, depth);
    if (!accept('?')) return test;
    const ifTrue = choice(live && test.value !== 0n, depth + 1);
    expect(':');
    const ifFalse = choice(live && test.value === 0n, depth + 1);
    return integer((test.value !== 0n ? ifTrue : ifFalse).value, ifTrue.unsigned || ifFalse.unsigned);
  }

  const result = choice(true, 0);
  if (at < tokens.length) throw malformed(`unexpected ${quoted(tokens[at].text)}`);
  return result.value;
}
