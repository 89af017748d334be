import type { GameName } from '../names';

export type ZeldaName = Extract<GameName, 'oot' | 'mm'>;

/** Narrows a project that has reached Zelda's code, which only `GAMES.oot` and `GAMES.mm` lead to. */
export const asZelda = <Settings extends { game: GameName }>(settings: Settings) =>
  settings as Settings & { game: ZeldaName };
