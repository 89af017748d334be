import { strideOf, type Decoded, type Decoder } from '../instructions/decode';
import { isCode, type CodeSection } from '../instructions/types';
import type { Layout } from './layout';

export const POINT_SIZE = 4;
/** Longer guesses gain nothing, and would make a sequence full of near misses slow. */
const LONGEST_GUESS = 4096;
const LONGEST_SETUP = 64;

/** Whether code of a section could start here, as far as what is known tells. */
export function mayHoldCode(layout: Layout, offset: number, section: CodeSection): boolean {
  return layout.isFree(offset) || layout.items[offset]?.section === section;
}

function isSensible(
  layout: Layout,
  { instruction, values, spelling }: Decoded,
  section: CodeSection,
): boolean {
  if (!spelling) return false;
  return instruction.operands.every(({ name, role, target }, index) => {
    const value = values[index];
    if (name === 'velocity') return value < 128;
    if (name === 'layer') return value < 4;
    if (role === 'port') return value < 8;
    if (!target || target === 'any') return true;
    const wanted = target === 'same' ? section : target;
    return isCode(wanted) ? mayHoldCode(layout, value, wanted) : value < layout.bytes.length;
  });
}

/** Whether the bytes read as code that ends properly, or that runs into known code of its section. */
export function looksLikeCode(
  layout: Layout,
  start: number,
  section: CodeSection,
  decoder: Decoder,
  largeNotes: boolean,
): boolean {
  let offset = start;
  while (layout.isFree(offset) && offset - start < LONGEST_GUESS) {
    if ((layout.data.get(offset) ?? 'any') !== 'any') return false;
    // Zeros are valid code in every section, but nearly always padding.
    if (layout.isZero(offset, offset + (offset === start && section !== 'layer' ? 1 : 3))) return false;
    const decoded = decoder.decode(layout.bytes, offset, section, largeNotes);
    if (!decoded || !layout.isFree(offset, decoded.size) || !isSensible(layout, decoded, section))
      return false;
    const { flow } = decoded.instruction;
    if (flow === 'end' || flow === 'jump' || flow === 'stop') return true;
    offset += strideOf(decoded);
  }
  return mayHoldCode(layout, offset, section);
}

/** Whether the bytes, read as a channel, load a layer before they end. */
export function startsLayer(layout: Layout, start: number, decoder: Decoder): boolean {
  for (let offset = start; layout.isFree(offset) && offset < start + LONGEST_SETUP;) {
    const decoded = decoder.decode(layout.bytes, offset, 'channel', true);
    if (!decoded || decoded.instruction.flow === 'end') return false;
    if (decoded.instruction.operands.some(({ target }) => target === 'layer')) return true;
    offset += strideOf(decoded);
  }
  return false;
}

/** The size of the envelope here, up to its first command; undefined if the bytes are not one. */
export function envelopeSize(layout: Layout, start: number, lowestCommand: number): number | undefined {
  if (start % 2 !== 0) return undefined;
  for (let offset = start; offset - start < LONGEST_GUESS; offset += POINT_SIZE) {
    // Envelopes may share their ends.
    if (offset > start && layout.items[offset]?.section === 'envelope') return offset - start;
    if (!layout.isFree(offset, POINT_SIZE) || layout.s16(offset) < lowestCommand) return undefined;
    if (layout.s16(offset) <= 0) return offset + POINT_SIZE - start;
  }
  return undefined;
}

/** For bytes that nothing points at: a point or more, each with a level that is not negative, and a command. */
export function looksLikeEnvelope(layout: Layout, start: number, lowestCommand: number): boolean {
  const size = envelopeSize(layout, start, lowestCommand) ?? 0;
  for (let at = start; at < start + size; at += POINT_SIZE) if (layout.s16(at + 2) < 0) return false;
  return size > POINT_SIZE && layout.s16(start + size - POINT_SIZE) < 0;
}
