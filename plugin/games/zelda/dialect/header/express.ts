import type { Assembler } from '../../../../audio/asm/assembler/assembler';
import type { Cursor } from '../../../../audio/asm/preprocessor/cursor';
import type { Definitions } from '../../../../audio/asm/preprocessor/definitions';
import { formOf } from './instructions';
import { currentMode } from './modes';

const OPERAND = String.raw`(0|-?[1-9]\d*|0x[\dA-Fa-f]+|0b[01]+|[A-Z]\w*)`;
const NEXT = `(?:, *${OPERAND}`;
const LINE = new RegExp(
  String.raw`([ \t\n]*(?:/\*[^*]*\*/ *)?)([a-z]\w*)(?:[ \t]+${OPERAND}${NEXT}${NEXT}${NEXT})?)?)?)?[ \t]*(?://[^\n]*)?(?=\n)`,
  'y',
);
const FIRST_OPERAND = 3;
const LETTER_A = 65;
/** An opcode and four operands. */
const LONGEST = 9;

/**
 * Nine lines in ten are a stock instruction whose operands are numbers or macros for numbers. This encodes a
 * run of them straight from the source, several times faster than the preprocessor and the assembler would.
 * It leaves the cursor before the first line that is anything else, or has anything wrong with it.
 */
export function encodeSimpleLines(assembler: Assembler, cursor: Cursor, definitions: Definitions): void {
  if (assembler.ended || assembler.branches.skipping || assembler.blocks.recording) return;
  const { output } = assembler;
  const { bytes, name } = output.current;
  if (name !== '.data') return;
  const mode = currentMode(assembler);
  for (;;) {
    LINE.lastIndex = cursor.at;
    const match = LINE.exec(cursor.text);
    if (!match || definitions.has(match[2])) return;
    const form = formOf(assembler.handlerOf(match[2]), mode);
    if (!form?.simple || !output.hasRoom(LONGEST)) return;
    const { slots } = form;
    if (slots.length < 4 && match[FIRST_OPERAND + slots.length] !== undefined) return;

    const start = bytes.length;
    let opcode = form.opcode ?? 0;
    bytes.u8(0);
    for (let i = 0; i < slots.length; i++) {
      const { type, least, most, shift } = slots[i];
      const word = match[FIRST_OPERAND + i] ?? '?';
      const value = word.charCodeAt(0) >= LETTER_A ? (definitions.get(word)?.value ?? NaN) : Number(word);
      if (!(value >= least && value <= most)) {
        bytes.length = start;
        return;
      }
      if (type === 'inline') opcode |= value << shift;
      else if (most <= 0xff || (type === 'var' && value < 0x80)) bytes.u8(value);
      else bytes.u16(type === 'var' ? 0x8000 | value : value);
    }
    bytes.setU8(start, opcode);
    output.wrote(start, cursor.source, cursor.at + match[1].length);
    cursor.at += match[0].length;
  }
}
