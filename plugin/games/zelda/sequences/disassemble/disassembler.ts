import type { Disassembler } from '../../../disassembler';
import { LARGEST_SEQUENCE } from '../../rom/limits';
import { fontNames } from '../font-names';
import { disassembleWithDoubts } from './disassemble';
import { asZelda } from '../../name';

const FONT_FOLDER = '/soundfonts/';

export const disassembler: Disassembler = {
  extension: '.seq',
  largestSequence: LARGEST_SEQUENCE,
  disassemble(bytes, { project, name, fonts }) {
    const names = fonts.map(({ header, facts }) =>
      fontNames(header.slice(header.indexOf(FONT_FOLDER) + FONT_FOLDER.length), facts),
    );
    return disassembleWithDoubts(bytes, { game: asZelda(project).game, name, fonts: names });
  },
};
