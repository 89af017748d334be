import { DEFINE, EXPLAIN, PROJECT } from './common';
import { CONVERSION, INPUT, OUTPUT } from './convert';
import { declare, type ValuesOf } from './declare';

const BUILDING = {
  ...PROJECT,
  ...DEFINE,
  ...EXPLAIN,
  force: { type: 'boolean', description: 'Build every asset again, whatever is stored.' },
} as const;

const stage = (description: string) => declare({ description, options: BUILDING });

/** The executors that build one stage and what it needs. */
export const STAGE_EXECUTORS = {
  sampleconv: declare({
    description:
      'Encodes the samples as VADPCM AIFC files. With input and output, converts one file instead.',
    options: {
      ...BUILDING,
      force: {
        type: 'boolean',
        description: 'Encode every sample again; for one file, replace an output that differs.',
      },
      input: INPUT,
      output: OUTPUT,
      ...CONVERSION,
    },
  }),
  sbc: stage('Compiles the samplebanks.'),
  sfc: stage('Compiles the soundfonts.'),
  'seq-assemble': stage('Assembles the sequences.'),
  atblgen: stage('Writes the tables of banks, fonts and sequences.'),
  'afile-sizes': stage('Writes soundfont_sizes.h and sequence_sizes.h.'),
};

const STAGE = {
  choices: Object.keys(STAGE_EXECUTORS) as (keyof typeof STAGE_EXECUTORS)[],
  description: 'Build just this stage and what it needs.',
};

/** What a Makefile tells a build, so that it matches the rest of the game. */
export const FROM_MAKE = {
  abi: {
    type: 'string',
    only: 'cli',
    choices: ['32', 'o32', 'n32', 'eabi'],
    description: 'The ABI that the objects are linked under. Default: the one in audio.yml, else o32.',
  },
  compilerFlags: {
    type: 'strings',
    only: 'cli',
    flag: '',
    description: 'Flags for a C compiler, of which only -D and -U count.',
  },
} as const;

export const BUILD = declare({
  description: 'Builds what changed: all of the audio, or one stage of it.',
  options: {
    ...BUILDING,
    ...FROM_MAKE,
    buildDir: {
      type: 'string',
      only: 'cli',
      value: 'FOLDER',
      description: "The Makefile's BUILD_DIR, from the decomp's root. Default: paths.build in audio.yml.",
    },
    endian: {
      type: 'string',
      only: 'cli',
      choices: ['big', 'little'],
      description: 'For a port of sm64: the byte order. Default: the one in audio.yml.',
    },
    bitwidth: {
      type: 'string',
      only: 'cli',
      choices: ['32', '64'],
      description: 'For a port of sm64: the width of a pointer. Default: pointerBits in audio.yml.',
    },
    stage: { ...STAGE, type: 'string', only: 'nx' },
    pack: {
      type: 'string',
      only: 'nx',
      description:
        "For the inferred targets: write the stage's results as one file for Nx to cache, and no outputs. The value is the plugin's hash, so that another version of it misses the cache.",
    },
    stages: { ...STAGE, type: 'strings', flag: 'stage', only: 'cli' },
    quiet: {
      type: 'boolean',
      short: 'q',
      only: 'cli',
      description: 'Print nothing when there is nothing to do.',
    },
  },
});

export type BuildCommandOptions = ValuesOf<typeof BUILD>;
export type StageOptions = ValuesOf<typeof STAGE_EXECUTORS.sbc>;
export type SampleconvOptions = ValuesOf<typeof STAGE_EXECUTORS.sampleconv>;
