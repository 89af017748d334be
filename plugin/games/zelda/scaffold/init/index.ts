import type { Game } from '../../../game';
import type { Adoption } from '../../../scaffolding/adoption';
import { detectConfig, evidenceFor, holdsDecomp, missingSettings } from './detect';
import { hookMake } from './hook';
import { addStarterProject } from './starter';

export function adoptionOf(game: Game): Adoption {
  return {
    holdsDecomp,
    evidence: (folder, version) => evidenceFor(game, folder, version),
    detectConfig: (folder, version) => detectConfig(game, folder, version),
    missingSettings,
    hookMake,
    addStarter: addStarterProject,
  };
}
