import type { GameVersions } from './defaults';
import { GAMES as BARE } from './index';
import type { GameName } from './names';
import { ZELDA_LAYOUT } from './zelda/layout';
import { MM_VERSIONS, OOT_VERSIONS } from './zelda/versions';

const wire = (name: GameName, versions: GameVersions) => ({
  ...BARE[name],
  defaults: { ...ZELDA_LAYOUT, ...versions },
  pipeline: () => (require('./zelda/pipeline') as typeof import('./zelda/pipeline')).pipeline,
});

export const GAMES = { oot: wire('oot', OOT_VERSIONS), mm: wire('mm', MM_VERSIONS) };
