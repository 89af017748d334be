import type { Scaffold } from '../../scaffolding/scaffold';
import { notAvailable } from '../not-available';

const refuse = () => notAvailable('this generator');

export const scaffold: Scaffold = {
  samplebank: refuse,
  sample: refuse,
  soundfont: refuse,
  sequence: refuse,
  stream: refuse,
  sfx: refuse,
  takenNames: () => [],
  adoption: () => ({
    holdsDecomp: () => false,
    evidence: () => 0,
    detectConfig: refuse,
    missingSettings: refuse,
    hookMake: refuse,
    addStarter: refuse,
  }),
};
