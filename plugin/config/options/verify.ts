import { DEFINE, PROJECT, ROM } from './common';
import { declare, type ValuesOf } from './declare';

export const VERIFY = declare({
  description: 'Builds, compares the audio with that of a ROM, and names each asset that differs.',
  options: { ...ROM, ...PROJECT, ...DEFINE },
});

export type VerifyOptions = ValuesOf<typeof VERIFY>;
