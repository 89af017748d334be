import type { GameLayout } from '../defaults';

/** Where both decompilations keep their audio. */
export const ZELDA_LAYOUT: GameLayout = {
  configPath: 'assets/audio/audio.yml',
  paths: {
    assetsDir: 'assets/audio',
    extractedDir: 'extracted/$(VERSION)',
    buildDir: 'build/$(VERSION)',
    baseromDir: 'baseroms/$(VERSION)',
    xmlDir: 'assets/xml/audio',
    sequenceTable: 'include/tables/sequence_table.h',
    spec: 'spec/spec',
    includeDirs: ['include', 'include/audio', 'include/tables/sfx'],
  },
  derivePaths({ assetsDir, extractedDir, buildDir, includeDirs }) {
    const fontHeaders = `${buildDir}/assets/audio/soundfonts`;
    return {
      outputDir: `${buildDir}/assets/audio`,
      sourceTrees: [assetsDir, `${extractedDir}/assets/audio`],
      includeDirs: [...new Set([...includeDirs, fontHeaders])],
      assemblerIncludeDirs: ['include', extractedDir, fontHeaders, 'include/audio'],
    };
  },
  limits: { fonts: 48, banks: 48, sequences: 128, permanent: 32 },
};
