import { GAME_NAMES } from '../../games/names';
import { declare, type ValuesOf } from './declare';

export const INIT = declare({
  description:
    'Sets up a decomp to build its audio with this plugin, or makes a starter project in an empty folder.',
  options: {
    game: {
      type: 'string',
      choices: GAME_NAMES,
      description: 'Default: what the Makefile and the folders show; oot in an empty folder.',
    },
    gameVersion: {
      type: 'string',
      description:
        'The version that audio.yml names. Default: the one that make builds, or that is extracted.',
    },
    skipMakefile: { type: 'boolean', description: 'Leave the Makefiles as they are.' },
    directory: {
      type: 'string',
      description:
        "The decomp's root, from the workspace's. Default: the decomp that the command is typed in.",
    },
  },
});

export type InitOptions = ValuesOf<typeof INIT>;
