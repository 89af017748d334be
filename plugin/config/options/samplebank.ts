import { CACHE_POLICIES, DIRECTORY } from './common';
import { declare, type ValuesOf } from './declare';

export const SAMPLEBANK = declare({
  description: 'Adds an empty samplebank.',
  options: {
    name: {
      type: 'string',
      required: true,
      positional: true,
      prompt: 'What is the new bank called?',
      description: "A C identifier, for the bank's symbols and its file.",
    },
    cachePolicy: {
      type: 'string',
      choices: CACHE_POLICIES,
      description: 'Default: CACHE_LOAD_EITHER_NOSYNC, which plays the samples from the ROM.',
    },
    ...DIRECTORY,
  },
});

export type SamplebankOptions = ValuesOf<typeof SAMPLEBANK>;
