import type { Scaffold } from '../../scaffolding/scaffold';
import { adoption } from './init';
import { addSample } from './sample/add';
import { addSamplebank } from './samples';
import { addSequence } from './sequence/add';
import { addSfx } from './sfx/add';
import { addSoundfont } from './soundfont/add';
import { addStream } from './stream/add';

export const scaffold: Scaffold = {
  samplebank: addSamplebank,
  sample: addSample,
  soundfont: addSoundfont,
  sequence: addSequence,
  stream: addStream,
  sfx: addSfx,
  // A generator numbers each file that it adds, and checks the name as it does so.
  takenNames: () => [],
  adoption: () => adoption,
};
