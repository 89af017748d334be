import { MOST_EXPRESSION_STEPS } from '../limits';
import { Problem } from '../problem';
import type { Statement } from './statement';

/** 64 bits, signed, as in GNU as. It is a `bigint` only where a `number` would lose bits. */
export type Integer = number | bigint;

export interface Address {
  kind: 'address';
  section: string;
  offset: number;
}

/** One definition of a name. Defining the name again makes a new one, so earlier uses keep their value. */
export interface NamedValue {
  kind: 'symbol';
  name: string;
  value: Value | undefined;
  /** Only `.set` and its like allow another definition. */
  final: boolean;
  definition: Statement | undefined;
  /** For `.eqv`: the expression, to be evaluated at each use. */
  formula: string | undefined;
}

export interface Operation {
  kind: 'operation';
  operator: string;
  left: Value;
  right: Value;
}

/** A symbol here is one that was not yet defined, and an operation one that could not yet be done. */
export type Value = Integer | Address | NamedValue | Operation;

export function isInteger(value: Value): value is Integer {
  return typeof value !== 'object';
}

export function isAddress(value: Value): value is Address {
  return typeof value === 'object' && value.kind === 'address';
}

export function toInteger(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

const isSmall = (value: Integer): value is number => typeof value === 'number' && (value | 0) === value;

/** A comparison that holds gives -1, but `&&` and `||` give 1. */
// prettier-ignore
function compare(operator: string, a: Integer, b: Integer): number | undefined {
  switch (operator) {
    case '==': return a === b ? -1 : 0;
    case '!=': return a !== b ? -1 : 0;
    case '<': return a < b ? -1 : 0;
    case '>': return a > b ? -1 : 0;
    case '<=': return a <= b ? -1 : 0;
    case '>=': return a >= b ? -1 : 0;
    case '&&': return a && b ? 1 : 0;
    case '||': return a || b ? 1 : 0;
    default: return undefined;
  }
}

// prettier-ignore
function computeWide(operator: string, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '&': return a & b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '!': return a | ~b;
  }
  if (operator === '<<' || operator === '>>') {
    if (b < 0n || b > 63n) throw new Problem('value-invalid', `cannot shift by ${b}; the range is 0 to 63`);
    return operator === '<<' ? a << b : BigInt.asUintN(64, a) >> b;
  }
  if (b === 0n) throw new Problem('value-invalid', 'division by zero');
  return operator === '/' ? a / b : a % b;
}

function compute(operator: string, a: Integer, b: Integer): Integer {
  if (isSmall(a) && isSmall(b)) {
    if (operator === '+') return a + b;
    if (operator === '-') return a - b;
    if (operator === '&') return a & b;
    if (operator === '|') return a | b;
  }
  return compare(operator, a, b) ?? toInteger(computeWide(operator, BigInt(a), BigInt(b)));
}

function plus(base: Exclude<Value, Integer>, addend: Integer): Value {
  if (base.kind === 'address' && isSmall(addend))
    return { kind: 'address', section: base.section, offset: base.offset + addend };
  if (base.kind === 'operation' && base.operator === '+' && isInteger(base.right)) {
    return { kind: 'operation', operator: '+', left: base.left, right: compute('+', base.right, addend) };
  }
  return { kind: 'operation', operator: '+', left: base, right: addend };
}

/** Does an operation if its operands allow it by now, and otherwise keeps it for later. */
export function operate(operator: string, left: Value, right: Value): Value {
  if (isInteger(right)) {
    if (isInteger(left)) return compute(operator, left, right);
    if (operator === '+' || operator === '-') return plus(left, compute(operator, 0, right));
  } else if (isInteger(left)) {
    if (operator === '+') return plus(right, left);
  } else if (isAddress(left) && isAddress(right) && left.section === right.section) {
    if (operator === '-') return left.offset - right.offset;
    if (/^[<>]=?$|^[=!]=$/.test(operator)) return compute(operator, left.offset, right.offset);
  }
  return { kind: 'operation', operator, left, right };
}

/** A value as a thing plus a number, if it is one. */
export function baseAndOffset(value: Value): [NamedValue | string, Integer] | undefined {
  if (isInteger(value)) return ['', value];
  if (value.kind === 'address') return [value.section, value.offset];
  if (value.kind === 'symbol') return [value, 0];
  const { operator, left, right } = value;
  return operator === '+' && isInteger(right) && !isInteger(left) && left.kind === 'symbol'
    ? [left, right]
    : undefined;
}

/**
 * A value with the symbols that are defined by now put in. With `unknownIsUnequal`, as in an `.if`, a label
 * or an undefined name differs from everything but itself.
 */
export function resolve(value: Value, spend: (steps: number) => void, unknownIsUnequal = false): Value {
  let steps = 0;
  const visit = (node: Value): Value => {
    if (isInteger(node) || node.kind === 'address') return node;
    spend(1);
    if (++steps > MOST_EXPRESSION_STEPS) throw tooIntricate();
    if (node.kind === 'symbol') return node.value === undefined ? node : visit(node.value);
    const [left, right] = [visit(node.left), visit(node.right)];
    if (unknownIsUnequal && (node.operator === '==' || node.operator === '!=')) {
      const [a, b] = [baseAndOffset(left), baseAndOffset(right)];
      if (a && b) return compute(node.operator, a[0] === b[0] && a[1] === b[1] ? 1 : 0, 1);
    }
    return operate(node.operator, left, right);
  };
  return visit(value);
}

export function tooIntricate(): Problem {
  return new Problem(
    'value-invalid',
    `this depends on itself, or takes more than ${MOST_EXPRESSION_STEPS} steps to work out`,
  );
}

/** The first undefined symbol in a value that `resolve` returned. */
export function firstUndefined(value: Value): NamedValue | undefined {
  if (isInteger(value) || value.kind === 'address') return undefined;
  return value.kind === 'symbol' ? value : (firstUndefined(value.left) ?? firstUndefined(value.right));
}
