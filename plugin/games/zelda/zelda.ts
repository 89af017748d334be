import type { Game } from '../game';

/** What tells one Zelda game from the other. */
export type ZeldaFacts = Pick<Game, 'name' | 'title'>;

export function zeldaGame(facts: ZeldaFacts): Game {
  return {
    ...facts,
    scaffold: () => (require('./scaffold') as typeof import('./scaffold')).scaffold,
  };
}
