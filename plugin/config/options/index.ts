import { BUILD, STAGE_EXECUTORS } from './build';
import type { Declaration } from './declare';
import { EXPORT } from './export';
import { EXTRACT } from './extract';
import { INIT } from './init';
import { RENDER } from './render';
import { REPORT } from './report';
import { SAMPLE } from './sample';
import { SAMPLEBANK } from './samplebank';
import { SEQUENCE } from './sequence';
import { SFX } from './sfx';
import { SOUNDFONT } from './soundfont';
import { STREAM } from './stream';
import { VERIFY } from './verify';
import { WATCH } from './watch';

export const EXECUTORS: Record<string, Declaration> = {
  build: BUILD,
  ...STAGE_EXECUTORS,
  'rom-extract': EXTRACT,
  verify: VERIFY,
  watch: WATCH,
  render: RENDER,
  export: EXPORT,
  report: REPORT,
};

export const GENERATORS: Record<string, Declaration> = {
  init: INIT,
  samplebank: SAMPLEBANK,
  sample: SAMPLE,
  soundfont: SOUNDFONT,
  sequence: SEQUENCE,
  stream: STREAM,
  sfx: SFX,
};
