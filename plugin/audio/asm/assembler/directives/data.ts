import { LARGEST_ALIGNMENT, MOST_OUTPUT_BYTES } from '../../limits';
import { Problem, type Range } from '../../problem';
import type { Assembler, Handler } from '../assembler';
import { notANumber } from '../deferred';
import { isGiven, operandsOf, readString } from '../operands';
import type { OutputSection } from '../output';
import type { Statement } from '../statement';
import { baseAndOffset, type Integer, isAddress, isInteger, type Value } from '../values';

function bigEndian(value: Integer, width: number): Uint8Array {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(BigInt(value));
  return bytes.subarray(8 - width);
}

function store(
  assembler: Assembler,
  statement: Statement,
  range: Range,
  section: OutputSection,
  offset: number,
  width: number,
  value: Value,
): void {
  const [base, number] = baseAndOffset(value) ?? [];
  if (base === undefined || number === undefined) throw notANumber(statement, range, value);
  if (base !== '') {
    if (width !== 2 && width !== 4) throw notANumber(statement, range, value);
    section.relocations.push({ offset, width, symbol: typeof base === 'string' ? base : base.name });
  }
  if (width < 8 && Math.abs(Number(number)) >= 2 ** (8 * width)) {
    assembler.error(
      statement,
      new Problem('value-truncated', `${number} does not fit in ${8 * width} bits`, range),
      'warning',
    );
  }
  if (width === 1 && typeof number === 'number') section.bytes.setU8(offset, number);
  else section.bytes.finish().set(bigEndian(number, width), offset);
}

function integers(width: number, aligned: boolean): Handler {
  return (assembler, statement) => {
    const { output } = assembler;
    const ranges = operandsOf(statement);
    if (aligned && output.autoAlign) output.alignWithLabels(statement, width);
    const section = output.current;
    output.begin(statement, ranges.length * width);
    for (const range of ranges) {
      const value = assembler.evaluate(statement, range);
      const offset = section.bytes.length;
      section.bytes.fill(width);
      if (isInteger(value)) store(assembler, statement, range, section, offset, width, value);
      else
        assembler.deferred.add(statement, range, value, (final) =>
          store(assembler, statement, range, section, offset, width, final),
        );
    }
  };
}

function strings(terminators: number): Handler {
  return ({ output }, statement) => {
    for (const range of operandsOf(statement)) {
      const bytes = readString(statement, range);
      output
        .begin(statement, bytes.length + terminators)
        .bytes(bytes)
        .fill(terminators);
    }
  };
}

function fillByte(assembler: Assembler, statement: Statement, range: Range | undefined): number {
  return (isGiven(range) && assembler.bounded(statement, range, 'the fill byte', -255, 255)) || 0;
}

function count(assembler: Assembler, statement: Statement, range: Range): number {
  const value = assembler.constant(statement, range) ?? 0;
  if (value < 0) throw new Problem('operand-range', `the count is ${value}, and cannot be negative`, range);
  return Math.min(Number(value), MOST_OUTPUT_BYTES + 1);
}

const fill: Handler = (assembler, statement) => {
  const [countRange, sizeRange, valueRange] = operandsOf(statement, 1, 3);
  const size = (isGiven(sizeRange) ? assembler.bounded(statement, sizeRange, 'the size', 0, 8) : 1) ?? 0;
  const value = (isGiven(valueRange) && assembler.constant(statement, valueRange)) || 0;
  const total = count(assembler, statement, countRange) * size;
  const writer = assembler.output.begin(statement, total);
  // GNU as takes at most four bytes of the value, and puts them first.
  const pattern = Buffer.concat([bigEndian(value, Math.min(size, 4))], size);
  if (total > 0) writer.bytes(Buffer.alloc(total, pattern));
};

const space: Handler = (assembler, statement) => {
  const [countRange, fillRange] = operandsOf(statement, 1, 2);
  const total = count(assembler, statement, countRange);
  assembler.output.begin(statement, total).fill(total, fillByte(assembler, statement, fillRange));
};

function exponent(assembler: Assembler, statement: Statement, range: Range): number {
  return assembler.bounded(statement, range, 'the power of two', 0, Math.log2(LARGEST_ALIGNMENT)) ?? 0;
}

function aligning(isExponent: boolean): Handler {
  return (assembler, statement) => {
    const [range, fillRange, mostRange] = operandsOf(statement, 1, 3);
    const alignment = isExponent
      ? 1 << exponent(assembler, statement, range)
      : assembler.bounded(statement, range, 'the alignment', 0, LARGEST_ALIGNMENT) || 1;
    if (alignment & (alignment - 1))
      throw new Problem('operand-range', `${alignment} is not a power of two`, range);
    const most = (isGiven(mostRange) && count(assembler, statement, mostRange)) || undefined;
    assembler.output.align(statement, alignment, fillByte(assembler, statement, fillRange), most);
  };
}

const align: Handler = (assembler, statement) => {
  const [range, fillRange] = operandsOf(statement, 1, 2);
  const power = exponent(assembler, statement, range);
  assembler.output.autoAlign = power > 0;
  if (power > 0)
    assembler.output.alignWithLabels(statement, 1 << power, fillByte(assembler, statement, fillRange));
};

/** `.org`, or an assignment to `.`. */
export function moveTo(assembler: Assembler, statement: Statement, range: Range, fillRange?: Range): void {
  const { output } = assembler;
  const value = assembler.evaluate(statement, range);
  const target =
    isAddress(value) && value.section === output.current.name
      ? value.offset
      : assembler.deferred.now(statement, range, value);
  if (target === undefined) return;
  const gap = Number(target) - output.current.bytes.length;
  if (gap < 0) throw new Problem('operand-range', `this would move ${-gap} bytes backwards`, range);
  output.begin(statement, gap).fill(gap, fillByte(assembler, statement, fillRange));
}

export const dataDirectives: Record<string, Handler> = {
  '.byte': integers(1, false),
  '.half': integers(2, true),
  '.hword': integers(2, true),
  '.short': integers(2, true),
  '.word': integers(4, true),
  '.int': integers(4, true),
  '.long': integers(4, true),
  '.dword': integers(8, true),
  '.quad': integers(8, true),
  '.2byte': integers(2, false),
  '.4byte': integers(4, false),
  '.8byte': integers(8, false),
  '.ascii': strings(0),
  '.asciz': strings(1),
  '.asciiz': strings(1),
  '.string': strings(1),
  '.fill': fill,
  '.space': space,
  '.skip': space,
  '.zero': space,
  '.balign': aligning(false),
  '.p2align': aligning(true),
  '.align': align,
  '.org': (assembler, statement) => {
    const [range, fillRange] = operandsOf(statement, 1, 2);
    moveTo(assembler, statement, range, fillRange);
  },
};
