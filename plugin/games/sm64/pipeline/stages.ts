import type { ProjectPaths } from '../../../config/project';
import type { StagePlans } from '../../pipeline/stages';
import { ENGINE_FOLDER } from '../budgets/engine';
import { LINKED } from './assets';

/** The headers that a sequence may include. The root and `src` hold the whole game, so only the audio's part counts. */
function headers({ includeDirs, buildDir }: ProjectPaths): string[] {
  const folders = includeDirs.filter(
    (dir) => !['.', 'src'].includes(dir) && !`${dir}/`.startsWith(`${buildDir}/`),
  );
  return folders
    .filter((dir) => !folders.some((other) => dir.startsWith(`${other}/`)))
    .map((dir) => `${dir}/**/*`);
}

export const SM64_STAGES: StagePlans = {
  sampleconv: {
    description: 'Encodes the samples as VADPCM.',
    needs: [],
    inputs: ({ assetsDir }) => [`${assetsDir}/samples/**/*`],
    outputs: ['samples/**/*.aifc'],
  },
  sbc: {
    description: 'Reads the banks, and joins the samples that they use into sound_data.tbl.',
    needs: ['sampleconv'],
    inputs: ({ assetsDir }, { budgets }) => [
      `${assetsDir}/sound_banks/*`,
      `${ENGINE_FOLDER}/*`,
      'include/config.h',
      'include/config/**/*',
      ...(budgets?.source ? [budgets.source] : []),
    ],
    outputs: [LINKED.tbl, LINKED.tblHeader],
  },
  sfc: {
    description: 'Compiles the banks into sound_data.ctl.',
    needs: ['sampleconv', 'sbc'],
    inputs: () => [],
    outputs: [LINKED.ctl, LINKED.ctlHeader],
  },
  'seq-assemble': {
    description: 'Assembles the sequences.',
    needs: ['sampleconv', 'sbc'],
    inputs: (paths) => [`${paths.assetsDir}/sequences/**/*`, paths.sequenceTable, ...headers(paths)],
    outputs: ['sequences/**/*.m64', 'sequences/**/*.s'],
  },
  atblgen: {
    description: 'Writes sequences.bin and bank_sets.',
    needs: ['sampleconv', 'sbc', 'sfc', 'seq-assemble'],
    inputs: () => [],
    outputs: [LINKED.sequences, LINKED.sequencesHeader, LINKED.bankSets],
  },
  'afile-sizes': {
    description: "Writes the linked files as C arrays, for the game's code to include.",
    needs: ['sampleconv', 'sbc', 'sfc', 'seq-assemble', 'atblgen'],
    inputs: ({ assetsDir }) => [`${assetsDir}/sound_data.*`],
    outputs: Object.values(LINKED).map((name) => `${name}.inc.c`),
  },
};
