import type { Decoder } from '../instructions/decode';
import type { CodeSection, Instruction } from '../instructions/types';

/** Waits and rests count, since a walk decodes everything for as long as one of them would matter. */
function isInert({ flow, effect, operands, overread }: Instruction): boolean {
  return (
    !flow &&
    !overread &&
    (!effect || effect === 'wait' || effect === 'rest') &&
    operands.every(({ target, type }) => !target && type !== 'time')
  );
}

const tables = new WeakMap<Decoder, Record<string, Uint8Array>>();

/**
 * The sizes of the instructions that neither lead anywhere nor change a context, and 0 for the rest. They
 * are nearly all of a song, so a walk steps over them undecoded. The index is an instruction's first nine
 * bits, the last of which tells a long delay from a short one.
 */
export function inertSizes(decoder: Decoder, section: CodeSection, largeNotes: boolean): Uint8Array {
  let known = tables.get(decoder);
  if (!known) tables.set(decoder, (known = {}));
  return (known[largeNotes ? `large ${section}` : section] ??= new Uint8Array(512).map((_, index) => {
    const probe = new Uint8Array(16);
    probe[0] = index >> 1;
    probe[1] = index << 7;
    const decoded = decoder.decode(probe, 0, section, largeNotes);
    return decoded && isInert(decoded.instruction) ? decoded.size : 0;
  }));
}
