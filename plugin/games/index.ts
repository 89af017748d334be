import type { Game } from './game';
import type { GameName } from './names';
import { SM64 } from './sm64/sm64';
import { MM } from './zelda/mm';
import { OOT } from './zelda/oot';

export const GAMES: Record<GameName, Game> = { oot: OOT, mm: MM, sm64: SM64 };
