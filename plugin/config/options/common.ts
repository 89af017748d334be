import type { Options } from './declare';

/** Which decomp a command works on. */
export const PROJECT = {
  root: {
    type: 'string',
    short: 'C',
    value: 'FOLDER',
    description: "The decomp's root. Default: the one that holds this project or folder.",
  },
  version: {
    type: 'string',
    flag: 'configuration',
    short: 'c',
    value: 'VERSION',
    description: "The game's version, which -c also sets. Default: the one in audio.yml.",
  },
} as const satisfies Options;

export const DEFINE = {
  define: {
    type: 'strings',
    short: 'D',
    value: 'NAME[=VALUE]',
    description: 'More preprocessor macros, each NAME or NAME=VALUE.',
  },
} as const satisfies Options;

export const EXPLAIN = {
  explain: {
    type: 'boolean',
    description: 'Say why each asset is rebuilt, and print every warning in full.',
  },
} as const satisfies Options;

export const ROM = {
  rom: {
    type: 'string',
    value: 'FILE',
    description:
      'A ROM in any byte order, or a folder of loose segments. Default: the ROM in baseroms/VERSION, else extracted/VERSION/baserom; for sm64, baserom.VERSION.z64.',
  },
} as const satisfies Options;

/** Which decomp a generator works on. */
export const DIRECTORY = {
  directory: { type: 'string', description: "The decomp's root, when the workspace holds more than one." },
} as const satisfies Options;

export const CACHE_POLICIES = [
  'CACHE_LOAD_PERMANENT',
  'CACHE_LOAD_PERSISTENT',
  'CACHE_LOAD_TEMPORARY',
  'CACHE_LOAD_EITHER',
  'CACHE_LOAD_EITHER_NOSYNC',
] as const;
