import type { GameLayout } from '../defaults';

/** Where the decompilation and its forks keep their audio. Extraction writes among the committed sources. */
export const SM64_LAYOUT: GameLayout = {
  configPath: 'sound/audio.yml',
  paths: {
    assetsDir: 'sound',
    extractedDir: 'sound',
    buildDir: 'build/$(VERSION)',
    baseromDir: '.',
    xmlDir: '.',
    sequenceTable: 'sound/sequences.json',
    spec: 'sm64.ld',
    includeDirs: ['include', 'src', '.'],
  },
  derivePaths: ({ assetsDir, buildDir, includeDirs }) => ({
    outputDir: `${buildDir}/sound`,
    sourceTrees: [assetsDir],
    includeDirs,
    assemblerIncludeDirs: includeDirs,
  }),
  // The build takes the engine's tables from the checkout, unless `audio.yml` gives them.
  limits: { fonts: 0, banks: 0, sequences: 0, permanent: 0 },
};
