import type { Operand, OperandType, Target } from './types';

type Role = Operand['role'];

function operand(
  name: string,
  type: OperandType,
  bits: number,
  shift = 0,
  role?: Role,
  target?: Target,
): Operand {
  return { name, type, bits, shift, role, target };
}

export const inline = (name: string, bits: number, role?: Role, shift = 0) =>
  operand(name, 'inline', bits, shift, role);
export const field = (name: string, bits: number, shift: number) => operand(name, 'field', bits, shift);
export const u7 = (name: string) => operand(name, 'u7', 7);
export const u8 = (name: string, role?: Role) => operand(name, 'u8', 8, 0, role);
export const s8 = (name: string) => operand(name, 's8', 8);
export const u16 = (name: string, role?: Role) => operand(name, 'u16', 16, 0, role);
export const s16 = (name: string) => operand(name, 's16', 16);
export const ticks = (type: 'var' | 'longvar' | 'time' = 'var') => operand('ticks', type, 15);
export const address = (target: Target) => operand('label', 'address', 16, 0, undefined, target);
export const rel8 = (target: Target) => operand('label', 'rel8', 8, 0, undefined, target);
export const rel16 = (target: Target) => operand('label', 'rel16', 16, 0, undefined, target);

/** The least and the greatest value that an operand holds; for a relative one, the distance. */
export function rangeOf({ type, bits }: Operand): [number, number] {
  const signed = type === 's8' || type === 's16' || type === 'rel8' || type === 'rel16';
  return signed ? [-(1 << (bits - 1)), (1 << (bits - 1)) - 1] : [0, (1 << bits) - 1];
}
