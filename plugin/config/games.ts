import { GAMES } from '../games';
import type { GameName } from '../games/names';

const byGame = <Value>(pick: (name: GameName) => Value) =>
  Object.fromEntries(Object.values(GAMES).map(({ name }) => [name, pick(name)])) as Record<GameName, Value>;

export const GAME_VERSIONS = byGame((name) => GAMES[name].defaults.versions);
export const DEFAULT_VERSION = byGame((name) => GAMES[name].defaults.defaultVersion);
