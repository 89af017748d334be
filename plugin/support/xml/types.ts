import type { ValueType } from './definition';
import { isIdentifier } from './identifier';

const asWritten = { format: (value: string) => value, standIn: (text: string) => text };
/** Every comparison with NaN is false, so no check trips over it. */
export const numeric = { format: (value: number) => String(value), standIn: () => NaN };

export const INTEGER_PATTERN = '[+\\-]?([0-9]+|0[xX][0-9a-fA-F]+)';

/** Decimal or hexadecimal. Leading zeros do not mean octal. */
function parseInteger(text: string): number | undefined {
  const found = /^([+-]?)(\d+|0x[\da-f]+)$/i.exec(text.trim());
  if (!found) return undefined;
  return found[1] === '-' ? 0 - Number(found[2]) : Number(found[2]);
}

export function integer(least: number, most: number): ValueType<number> {
  return {
    ...numeric,
    name: `integer_${least}_to_${most}`,
    expected: `a whole number from ${least} to ${most}`,
    pattern: `\\s*${INTEGER_PATTERN}\\s*`,
    parse(text) {
      const value = parseInteger(text);
      return value !== undefined && value >= least && value <= most ? value : undefined;
    },
  };
}

const DECIMAL_PATTERN = '\\+?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+\\-]?[0-9]+)?|0[xX][0-9a-fA-F]+';
const DECIMAL = new RegExp(`^(${DECIMAL_PATTERN})$`);

export const decimal: ValueType<number> = {
  ...numeric,
  name: 'decimal',
  expected: 'a number that is not negative',
  pattern: `\\s*(${DECIMAL_PATTERN})\\s*`,
  parse: (text) => (DECIMAL.test(text.trim()) ? Number(text) : undefined),
};

export const hexadecimal = (value: number, digits = 1) =>
  `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;

export const byteList = {
  expected: 'bytes such as 0xAB, with commas or spaces between them',
  parse(text: string): number[] | undefined {
    const words = text.match(/[^\s,]+/g) ?? [];
    return words.every((word) => /^0x[\da-fA-F]{2}$/.test(word)) ? words.map(Number) : undefined;
  },
  format: (bytes: number[]) => bytes.map((byte) => hexadecimal(byte, 2)).join(', '),
};

export const boolean: ValueType<boolean> = {
  name: 'boolean',
  expected: '"true" or "false"',
  pattern: 'true|false',
  parse: (text) => text === 'true' || (text === 'false' ? false : undefined),
  format: String,
  standIn: () => false,
};

export const identifier: ValueType<string> = {
  ...asWritten,
  name: 'identifier',
  expected: 'a C identifier: letters, digits and "_", with no digit first, and no keyword',
  pattern: '[A-Za-z_][A-Za-z0-9_]*',
  parse: (text) => (isIdentifier(text) ? text : undefined),
};

/** A constant of the game's C code. A fork may have more than the `known` ones. */
export function constant(name: string, known: readonly string[]): ValueType<string> {
  return { ...identifier, name, known, expected: `a constant such as ${known[0]}` };
}

export const path: ValueType<string> = {
  ...asWritten,
  name: 'path',
  expected: 'a path',
  pattern: '.+',
  parse: (text) => (text === '' || text.includes('\0') ? undefined : text),
  standIn: () => '',
};
