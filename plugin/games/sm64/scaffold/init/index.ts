import type { Adoption } from '../../../scaffolding/adoption';
import { detectConfig, evidence, holdsDecomp } from './detect';
import { hookMake } from './hook';
import { addStarterProject } from './starter';

export const adoption: Adoption = {
  holdsDecomp,
  evidence,
  detectConfig,
  // The build reads the engine's settings from the checkout itself.
  missingSettings: () => ({ settings: {}, reasons: [] }),
  hookMake,
  addStarter: addStarterProject,
};
