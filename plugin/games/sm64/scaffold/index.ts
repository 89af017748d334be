import type { Scaffold } from '../../scaffolding/scaffold';
import { notAvailable } from '../not-available';
import { adoption } from './init';
import { addSample } from './sample/add';
import { addSamplebank } from './samples';
import { addSoundfont } from './soundfont/add';
import { addStream } from './stream/add';

const refuse = () => notAvailable('this generator');

export const scaffold: Scaffold = {
  samplebank: addSamplebank,
  sample: addSample,
  soundfont: addSoundfont,
  sequence: refuse,
  stream: addStream,
  sfx: refuse,
  // A generator numbers each file that it adds, and checks the name as it does so.
  takenNames: () => [],
  adoption: () => adoption,
};
