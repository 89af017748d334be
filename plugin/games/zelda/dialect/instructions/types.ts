import type { Instruction as Row } from '../../../../audio/asm/instructions/types';
import type { ZeldaName } from '../../name';

export { codeSections, sections } from '../../../../audio/asm/instructions/types';
export type {
  CodeSection,
  DataInstruction,
  Operand,
  Section,
} from '../../../../audio/asm/instructions/types';

/** A row of Zelda's table. */
export interface Instruction extends Row {
  /** The only game that has it. */
  game?: ZeldaName;
  /** The end of the opcode's `ASEQ_OP_` name, where that is not `name` in capitals. */
  constant?: string;
}
