import type { Disassembly } from '../audio/asm/disassemble/listing';
import type { Project } from '../config/project';
import type { Assets } from './pipeline/assets';

export interface LoneSequence {
  project: Project;
  /** The symbol that the text gives it. */
  name: string;
  /** The project's built fonts that it plays, in order. They give its instruments their names. */
  fonts: Assets['fonts'];
}

/** How one game turns a binary sequence into source text. */
export interface Disassembler {
  /** That of the text's file, with the dot. */
  extension: string;
  /** In bytes. */
  largestSequence: number;
  disassemble(bytes: Uint8Array, sequence: LoneSequence): Disassembly;
}
