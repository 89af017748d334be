import { MACRO_FILE, ORIGIN } from '../dialect/macros/builtin';

/** The bytes of an address in a sequence reach this far. */
export const LARGEST_SEQUENCE = 0x10000;

/** One indented line of a sequence. */
export function statement(name: string, ...operands: (string | number)[]): string {
  return `    ${name} ${operands.join(', ')}`.trimEnd();
}

/** A whole source file around its lines. `macros` are the lines of any that it defines for itself. */
export function sequenceText(body: string, macros: readonly string[] = []): string {
  const own = macros.length > 0 ? ['// The decomp has no macros for these instructions.', ...macros, ''] : [];
  const head = [`#include "${MACRO_FILE}"`, '', ...own, '.section .rodata', '.align 0', `${ORIGIN}:`];
  return `${head.join('\n')}\n${body.trimEnd()}\n`;
}
