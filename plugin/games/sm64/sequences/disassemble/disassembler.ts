import type { Disassembler } from '../../../disassembler';
import { engineOf } from '../../dialect/types';
import { releaseOf } from '../../versions';
import { LARGEST_SEQUENCE } from '../text';
import { disassemble } from './disassemble';

export const disassembler: Disassembler = {
  extension: '.s',
  largestSequence: LARGEST_SEQUENCE,
  disassemble: (bytes, { project }) => disassemble(bytes, engineOf(releaseOf(project.defines))),
};
