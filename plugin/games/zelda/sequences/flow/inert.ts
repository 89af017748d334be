import type { GameName } from '../../../names';
import { decodeInstruction } from '../../dialect/instructions/decode';
import type { CodeSection, Instruction } from '../../dialect/instructions/types';

/** The instructions with no address among their operands that still change a context. */
const TRACKED = new Set([
  ...['short', 'noshort', 'font', 'instr', 'fontinstr', 'params', 'transpose'],
  ...['dyntbltoptr', 'randptr', 'randtoptr', 'ptrtodyntbl', 'dyntbllookup', 'dynldlayer'],
]);

function isInert({ name, flow, operands, overread }: Instruction): boolean {
  return (
    !flow &&
    !overread &&
    !TRACKED.has(name) &&
    operands.every(({ target, type }) => !target && type !== 'time')
  );
}

const tables = new Map<string, Uint8Array>();

/**
 * The sizes of the instructions that neither lead anywhere nor change a context, and 0 for the rest. They
 * are nearly all of a song, so a walk steps over them undecoded. The index is an instruction's first nine
 * bits, the last of which tells a long delay from a short one.
 */
export function inertSizes(section: CodeSection, game: GameName, largeNotes: boolean): Uint8Array {
  const key = `${section} ${game} ${largeNotes}`;
  let sizes = tables.get(key);
  if (!sizes) {
    const probe = new Uint8Array(16);
    sizes = new Uint8Array(512).map((_, index) => {
      probe[0] = index >> 1;
      probe[1] = index << 7;
      const decoded = decodeInstruction(probe, 0, section, game, largeNotes);
      return decoded && isInert(decoded.instruction) ? decoded.size : 0;
    });
    tables.set(key, sizes);
  }
  return sizes;
}
