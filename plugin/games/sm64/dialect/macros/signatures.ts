import { address, s16, ticks, u8 } from '../../../../audio/asm/instructions/operands';
import type { Operand } from '../../../../audio/asm/instructions/types';
import { dataInstructions, instructionsOf } from '../table';
import type { Engine, Instruction } from '../types';

/** The decomp's macros write the us form of these for every version. */
const ALWAYS_US = [
  'seq_changevol',
  'chan_hang',
  'chan_startchannel',
  'chan_disablechannel',
  'chan_dynsetlayer',
  'chan_setupdatesperframe_unimplemented',
];

/** Whether the decomp's macro of a row's name writes that very row. */
export function hasMacro({ name, unnamed, engines }: Instruction): boolean {
  return !unnamed && (engines.includes('us') || !ALWAYS_US.includes(name));
}

/** What the decomp's macros write for an engine, which is not always what that engine reads. */
export function macroRowsOf(engine: Engine): Instruction[] {
  return [
    ...instructionsOf(engine).filter(({ name, unnamed }) => !unnamed && !ALWAYS_US.includes(name)),
    ...instructionsOf('us').filter(({ name }) => ALWAYS_US.includes(name)),
  ];
}

/** The macros whose operands are not those of one row. */
export const HELPERS: Record<string, { operands: Operand[]; summary: string }> = {
  chan_writeseq: {
    operands: [u8('addend'), address('any'), s16('offset')],
    summary: 'Writes the value plus the addend over the byte that lies `offset` after the label.',
  },
  chan_writeseq_nextinstr: {
    operands: [u8('addend'), s16('offset')],
    summary: 'A `chan_writeseq` whose label is the next instruction.',
  },
  var: { operands: [ticks()], summary: 'A time, in one byte if it is below 128 and else in two.' },
  var_long: { operands: [ticks('longvar')], summary: 'A time in two bytes.' },
};

const signatures: Partial<Record<Engine, Map<string, Operand[]>>> = {};

/** The operands of each of the decomp's macros. */
export function signaturesOf(engine: Engine): ReadonlyMap<string, Operand[]> {
  return (signatures[engine] ??= new Map([
    ...[...macroRowsOf(engine), ...dataInstructions].map(({ name, operands }) => [name, operands] as const),
    ...Object.entries(HELPERS).map(([name, { operands }]) => [name, operands] as const),
  ]));
}
