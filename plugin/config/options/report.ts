import { DEFINE, PROJECT } from './common';
import { declare, type ValuesOf } from './declare';

export const REPORT = declare({
  description: 'Writes a page of sizes, waveforms and piano rolls that works offline.',
  options: { ...PROJECT, ...DEFINE },
});

export type ReportOptions = ValuesOf<typeof REPORT>;
