import type { Scaffold } from '../../scaffolding/scaffold';
import { unpackArchive } from './archive/unpack';
import { createBank } from './banks';
import { adoptionOf } from './init';
import { addSample } from './sample/add';
import { addSequence } from './sequence/add';
import { addSfx } from './sfx/add';
import { addSoundfont } from './soundfont/add';
import { addStream } from './stream/add';
import { takenNames } from './taken-names';

export const scaffold: Scaffold = {
  adoption: adoptionOf,
  takenNames,
  samplebank: (decomp, options) => createBank(decomp, options.name, options),
  sample: addSample,
  soundfont: addSoundfont,
  sequence: async (decomp, options) => addSequence(...(await unpackArchive(decomp, options))),
  stream: addStream,
  sfx: addSfx,
};
