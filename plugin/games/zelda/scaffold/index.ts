import type { Scaffold } from '../../scaffolding/scaffold';
import { createBank } from './banks';
import { addSample } from './sample/add';
import { addSequence } from './sequence/add';
import { addSoundfont } from './soundfont/add';
import { addStream } from './stream/add';

export const scaffold: Scaffold = {
  samplebank: (decomp, options) => createBank(decomp, options.name, options),
  sample: addSample,
  soundfont: addSoundfont,
  sequence: addSequence,
  stream: addStream,
};
