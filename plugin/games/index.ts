import type { Game } from './game';
import type { GameName } from './names';
import { MM } from './zelda/mm';
import { OOT } from './zelda/oot';

export const GAMES: Record<GameName, Game> = { oot: OOT, mm: MM };
