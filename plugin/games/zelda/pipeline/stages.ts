import type { ProjectPaths } from '../../../config/project';
import type { StagePlans } from '../../pipeline/stages';
import { engineFiles } from '../budgets/specs';

const sourcesIn = ({ sourceTrees }: ProjectPaths, folder: string) =>
  sourceTrees.map((tree) => `${tree}/${folder}/**/*`);

/** The headers that a sequence may include. A folder inside another needs no glob of its own. */
function headers({ includeDirs, buildDir }: ProjectPaths): string[] {
  const folders = includeDirs.filter((dir) => dir !== '.' && !dir.startsWith(`${buildDir}/`));
  const outermost = folders.filter((dir) => !folders.some((other) => dir.startsWith(`${other}/`)));
  return outermost.map((dir) => `${dir}/**/*`);
}

export const ZELDA_STAGES: StagePlans = {
  sampleconv: {
    description: 'Encodes the samples as VADPCM.',
    needs: [],
    inputs: (paths) => sourcesIn(paths, 'samples'),
    outputs: ['samples/**/*.aifc', 'samples/**/*.bin'],
  },
  sbc: {
    description: 'Compiles the samplebanks.',
    needs: ['sampleconv'],
    inputs: (paths) => sourcesIn(paths, 'samplebanks'),
    outputs: ['samplebanks/**/*.o'],
  },
  sfc: {
    description: 'Compiles the soundfonts and writes their headers.',
    needs: ['sampleconv'],
    inputs: (paths) => [...sourcesIn(paths, 'samplebanks'), ...sourcesIn(paths, 'soundfonts')],
    outputs: ['soundfonts/**/*.o', 'soundfonts/**/*.h'],
  },
  'seq-assemble': {
    description: 'Assembles the sequences.',
    needs: ['sampleconv', 'sfc'],
    inputs: (paths, config) => [
      ...sourcesIn(paths, 'sequences'),
      ...headers(paths),
      // These say how much room a song file has.
      paths.sequenceTable,
      ...engineFiles(config.budgets ?? {}),
    ],
    outputs: ['sequences/**/*.o', 'sequences/**/*.seq'],
  },
  atblgen: {
    description: 'Writes the bank, font and sequence tables.',
    needs: ['sampleconv', 'sbc', 'sfc', 'seq-assemble'],
    inputs: (paths, config) => [paths.sequenceTable, paths.spec, ...engineFiles(config.budgets ?? {})],
    outputs: ['samplebank_table.h', 'soundfont_table.h', 'sequence_font_table.o', 'audiobank_padding.o'],
  },
  'afile-sizes': {
    description: 'Writes the headers with the sizes of fonts and sequences.',
    needs: ['sampleconv', 'sfc', 'seq-assemble'],
    inputs: () => [],
    outputs: ['soundfont_sizes.h', 'sequence_sizes.h'],
  },
};
