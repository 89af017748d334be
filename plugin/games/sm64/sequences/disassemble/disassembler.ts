import type { Disassembler } from '../../../disassembler';
import { notAvailable } from '../../not-available';

export const disassembler: Disassembler = {
  largestSequence: 0x10000,
  disassemble: () => notAvailable('disassembly'),
};
