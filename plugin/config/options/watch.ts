import { FROM_MAKE } from './build';
import { DEFINE, EXPLAIN, PROJECT } from './common';
import { declare, type ValuesOf } from './declare';

export const WATCH = declare({
  description: 'Rebuilds on save.',
  continuous: true,
  options: {
    ...PROJECT,
    ...DEFINE,
    ...EXPLAIN,
    ...FROM_MAKE,
    command: {
      type: 'string',
      value: 'COMMAND',
      description: "A shell command to run in the decomp's root once an edit has built, such as make.",
    },
    preview: {
      type: 'boolean',
      description: 'Serve the report on this machine, and reload it after each rebuild.',
    },
    port: {
      type: 'number',
      description: "The preview's port; 0 is any free one. Default: 6464, or a free one if that is taken.",
    },
  },
});

export type WatchOptions = ValuesOf<typeof WATCH>;
