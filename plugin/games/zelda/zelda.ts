import type { GameVersions } from '../defaults';
import type { Game } from '../game';
import { ZELDA_LAYOUT } from './layout';

/** What tells one Zelda game from the other. */
export type ZeldaFacts = Pick<Game, 'name' | 'title'> & { versions: GameVersions };

export function zeldaGame({ versions, ...facts }: ZeldaFacts): Game {
  return {
    ...facts,
    extractor: () => (require('./extract') as typeof import('./extract')).extractor,
    disassembler: () =>
      (
        require('./sequences/disassemble/disassembler') as typeof import('./sequences/disassemble/disassembler')
      ).disassembler,
    defaults: { ...ZELDA_LAYOUT, ...versions },
    pipeline: () => (require('./pipeline') as typeof import('./pipeline')).pipeline,
    budgets: () => (require('./budgets/picture') as typeof import('./budgets/picture')).budgets,
    driver: () => (require('./driver') as typeof import('./driver')).driver,
    reporter: () => (require('./report/inventory') as typeof import('./report/inventory')).reporter,
    scaffold: () => (require('./scaffold') as typeof import('./scaffold')).scaffold,
  };
}
