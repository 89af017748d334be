import type { Instruction as Row } from '../../../audio/asm/instructions/types';

/** The three sequence languages. Jp shares that of us, and cn that of sh. */
export const ENGINES = ['us', 'eu', 'sh'] as const;

export type Engine = (typeof ENGINES)[number];

/** A row of SM64's table. It belongs to one section, and its name starts with `seq_`, `chan_` or `layer_`. */
export interface Instruction extends Row {
  engines: readonly Engine[];
  /** The decomp has no macro that writes it, so the name is this project's. */
  unnamed?: true;
}

/** The engine of a version such as `jp`. A version that is not known gets that of us, as in the decomp. */
export function engineOf(version: string): Engine {
  if (version === 'eu') return 'eu';
  return version === 'sh' || version === 'cn' ? 'sh' : 'us';
}
