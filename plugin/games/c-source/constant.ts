import { valueOf } from '../../audio/asm/preprocessor/condition';
import { tokenize } from '../../audio/asm/preprocessor/tokens';
import { Problem } from '../../audio/asm/problem';

export const C_NAME = /\b[A-Za-z_]\w*/g;

/** The value of a C expression that is a size, or `undefined` if it has a name in it or is malformed. */
export function sizeIn(expression: string): number | undefined {
  if (expression.search(C_NAME) >= 0) return undefined;
  try {
    const value = valueOf(tokenize(expression), () => false);
    return value >= 0n && value <= 0xffffffffn ? Number(value) : undefined;
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
