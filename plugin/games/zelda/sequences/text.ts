import { engineNoteName } from '../../../audio/samples/notes';
import type { FontNames } from './font-names';

const MNEMONIC_WIDTH = 12;
const mnemonics = new Map<string, string>();
const pitchNames: string[] = [];

/** The start of an instruction's line, up to its operands. */
export function mnemonic(name: string): string {
  let text = mnemonics.get(name);
  if (!text) mnemonics.set(name, (text = `    ${`${name} `.padEnd(MNEMONIC_WIDTH)}`));
  return text;
}

/** One instruction, laid out as in the decompilations' own sequences. */
export function statement(name: string, ...operands: (string | number)[]): string {
  return operands.length === 0 ? `    ${name}` : mnemonic(name) + operands.join(', ');
}

/** The name that `aseq.h` gives to one of the engine's 128 notes. */
export function pitchName(note: number): string {
  return (pitchNames[note] ??= `PITCH_${engineNoteName(note)}`);
}

/** A note operand that plays a kit's slot under a transposition. The original's macros need the brackets. */
export function slotOperand(macro: string, slot: number, operand: number): string {
  return slot === operand ? macro : `(${macro} ${slot > operand ? '-' : '+'} ${Math.abs(slot - operand)})`;
}

/** A whole source file around the lines of its sections. */
export function sequenceText(
  name: string,
  fonts: readonly Pick<FontNames, 'header'>[],
  body: string,
): string {
  const includes = ['aseq.h', ...fonts.map(({ header }) => header)].map((header) => `#include "${header}"\n`);
  return `${includes.join('')}\n.startseq ${name}\n${body}\n\n.endseq ${name}\n`;
}
