import type { Decoded } from '../../../../audio/asm/instructions/decode';
import type { ZeldaName } from '../../name';
import { DIALECTS } from './dialects';
import type { CodeSection } from './types';

export type { Decoded };

/** A game's instruction at `offset`, unless its opcode is unknown or the bytes end within it. */
export function decodeInstruction(
  bytes: Uint8Array,
  offset: number,
  section: CodeSection,
  game: ZeldaName,
  largeNotes: boolean,
): Decoded | undefined {
  return DIALECTS[game].decoder.decode(bytes, offset, section, largeNotes);
}
