import fc from 'fast-check';
import { assembleBare } from '../testing/bare';

const bytesOf = (text) => assembleBare(text).output.current.bytes.finish();

const wrap = (value) => BigInt.asIntN(64, value);
const flag = (holds) => (holds ? -1n : 0n);

/** The operators of GNU as, each with its rank and meaning. */
const OPERATORS = {
  '||': [1, (a, b) => BigInt(a !== 0n || b !== 0n)],
  '&&': [2, (a, b) => BigInt(a !== 0n && b !== 0n)],
  '==': [3, (a, b) => flag(a === b)],
  '<': [3, (a, b) => flag(a < b)],
  '>=': [3, (a, b) => flag(a >= b)],
  '+': [4, (a, b) => a + b],
  '-': [4, (a, b) => a - b],
  '|': [5, (a, b) => a | b],
  '&': [5, (a, b) => a & b],
  '^': [5, (a, b) => a ^ b],
  '*': [6, (a, b) => a * b],
};

const number = fc.oneof(
  fc.bigInt(-300n, 300n),
  fc.bigInt(-(1n << 33n), 1n << 33n),
  fc.bigInt(-(1n << 63n), (1n << 63n) - 1n),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof({ maxDepth: 5 }, number, tie('node'), tie('node')),
  node: fc.tuple(fc.constantFrom(...Object.keys(OPERATORS)), tie('tree'), tie('tree')),
}));

function valueOf(node) {
  return Array.isArray(node) ? wrap(OPERATORS[node[0]][1](valueOf(node[1]), valueOf(node[2]))) : node;
}

/** With no more parentheses than the ranks need. */
function textOf(node, leaf, least = 0) {
  if (!Array.isArray(node)) return leaf(node);
  const [rank] = OPERATORS[node[0]];
  const text = `${textOf(node[1], leaf, rank)} ${node[0]} ${textOf(node[2], leaf, rank + 1)}`;
  return rank < least ? `(${text})` : text;
}

test('an expression has the same value with its numbers in place, or defined afterwards', () => {
  const property = fc.property(tree, (node) => {
    const later = [];
    const named = textOf(node, (value) => `n${later.push(value) - 1}`);
    const definitions = later.map((value, i) => `n${i} = ${value}`).join('\n');
    const bytes = Buffer.from(bytesOf(`.8byte ${textOf(node, String)}, ${named}\n${definitions}`));
    expect([bytes.readBigInt64BE(0), bytes.readBigInt64BE(8)]).toEqual([valueOf(node), valueOf(node)]);
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
});
