import type { Assembler, Handler } from '../../../../audio/asm/assembler/assembler';
import type { TextMacro } from '../../../../audio/asm/assembler/macros';
import { isGiven, textOf } from '../../../../audio/asm/assembler/operands';
import type { Statement } from '../../../../audio/asm/assembler/statement';
import { isInteger, type Value } from '../../../../audio/asm/assembler/values';
import { nameEnd } from '../../../../audio/asm/characters';
import type { Operand } from '../../../../audio/asm/instructions/types';
import { Problem, quoted, type Range } from '../../../../audio/asm/problem';
import { ORIGIN } from './builtin';
import type { Piece } from './shape';
import { bind, fitted, offsetOf, type Slot, slotOf } from './slots';

const PIECE_TYPES: Partial<Record<Operand['type'], Piece['type']>> = {
  inline: 'inline',
  u8: 'byte',
  s8: 'byte',
  u16: 'pair',
  address: 'address',
  var: 'var',
  longvar: 'longvar',
  time: 'time',
};

/** The table's limits if the piece is what the table expects, and otherwise all that its bytes can hold. */
function slotOfPiece({ type, base, parameter }: Piece, macro: TextMacro, operand?: Operand): Slot {
  if (operand && PIECE_TYPES[operand.type] === type) return slotOf(operand);
  const name = operand?.name ?? `operand "${macro.parameters[parameter].name}"`;
  if (type === 'inline') return { name, least: 0, most: 0xff - base };
  if (type === 'byte') return { name, least: -0x80, most: 0xff };
  return type === 'pair' ? { name, least: -0x8000, most: 0xffff } : { name, least: 0, most: 0x7fff };
}

/** The decomp's macros put no brackets around an argument, so `2|256` becomes `2|256 >> 8`. */
function warnIfMisread(
  assembler: Assembler,
  call: Statement,
  range: Range,
  piece: Piece,
  value: number,
): void {
  if (nameEnd(call.text, range.from) >= range.to) return;
  const text = textOf(call, range);
  const isPair = piece.type === 'pair';
  if (piece.type === 'var' && value < 0x80) return;
  const high = isPair ? `${text} >> 8` : `(${text} & 0x7f00) >> 8`;
  const check = `(((${high}) & 0xff) << 8) + ((${text} & 0xff) & 0xff)`;
  const misread = assembler.evaluate({ text: check }, { from: 0, to: check.length });
  if (!isInteger(misread) || misread === (value & 0xffff)) return;
  const message = `${quoted(text)} is assembled as ${value}, but the decomp's own tools would make it ${misread}`;
  const hint = 'put it in brackets, and both agree';
  assembler.error(call, new Problem('operand-unbracketed', message, range, { hint }), 'warning');
}

function writePiece(
  assembler: Assembler,
  call: Statement,
  range: Range,
  piece: Piece,
  slot: Slot,
  value: Value,
): void {
  const { bytes } = assembler.output.current;
  const { type, base } = piece;
  if (type === 'var') {
    const ticks = fitted(call, range, slot, assembler.deferred.now(call, range, value) ?? 0);
    if (ticks < 0x80) bytes.u8(ticks);
    else bytes.u16(0x8000 | ticks);
    return warnIfMisread(assembler, call, range, piece, ticks);
  }
  const at = bytes.length;
  const isByte = type === 'inline' || type === 'byte';
  const finish = (final: Value) => {
    if (type === 'address') return void bytes.setU16(at, offsetOf(assembler, call, range, final));
    const number = fitted(call, range, slot, final);
    if (isByte) return void bytes.setU8(at, (base + number) & 0xff);
    bytes.setU16(at, type === 'longvar' ? 0x8000 | number : number & 0xffff);
    warnIfMisread(assembler, call, range, piece, number);
  };
  if (type === 'address') assembler.symbols.use(ORIGIN);
  bytes.fill(isByte ? 1 : 2);
  if (isInteger(value) && type !== 'address') finish(value);
  else assembler.deferred.add(call, range, value, finish);
}

/** Writes a macro's pieces without expanding its text, and checks each operand on the way. */
export function writing(macro: TextMacro, pieces: Piece[], operands: Operand[] = []): Handler {
  const slotsOfPieces = pieces.map((piece) =>
    piece.type === 'fixed' ? undefined : slotOfPiece(piece, macro, operands[piece.parameter]),
  );
  const slots = macro.parameters.map(
    (_, i) => slotsOfPieces[pieces.findIndex(({ parameter }) => parameter === i)],
  );
  return (assembler, call) => {
    const ranges = bind(macro, slots, call);
    assembler.blocks.serial++;
    const bytes = assembler.output.begin(call, 2 * pieces.length);
    for (let i = 0; i < pieces.length; i++) {
      let piece = pieces[i];
      let slot = slotsOfPieces[i];
      if (!slot) {
        bytes.u8(piece.base);
        continue;
      }
      if (piece.type === 'time') {
        const mode = isGiven(ranges[0]) ? assembler.constant(call, ranges[0]) : 0;
        const isByte = (Number(mode) & 0x80) !== 0;
        piece = { ...piece, type: isByte ? 'byte' : 'var' };
        if (isByte) slot = { ...slot, most: 0xff };
      }
      const range = ranges[piece.parameter];
      if (isGiven(range)) {
        writePiece(assembler, call, range, piece, slot, assembler.evaluate(call, range));
        continue;
      }
      const text = macro.parameters[piece.parameter].fallback;
      const value = assembler.evaluate({ text }, { from: 0, to: text.length });
      writePiece(assembler, call, { from: call.at, to: call.rest }, piece, slot, value);
    }
  };
}

/** For one of the decomp's macros whose body has no plain shape: checks the operands, then expands the text. */
export function checking(macro: TextMacro, operands: Operand[]): Handler {
  const slots = operands.map(slotOf);
  return (assembler, call) => {
    const ranges = bind(macro, slots, call);
    for (const [i, { type }] of operands.entries()) {
      const range = ranges[i];
      if (!isGiven(range)) continue;
      const value = assembler.evaluate(call, range);
      const slot = slots[i];
      const check = (final: Value) =>
        void (type === 'address'
          ? offsetOf(assembler, call, range, final)
          : fitted(call, range, slot, final));
      if (isInteger(value)) check(value);
      else assembler.deferred.add(call, range, value, check);
    }
    assembler.blocks.call(macro, call);
  };
}
