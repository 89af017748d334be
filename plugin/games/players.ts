import type { BuiltAudio } from '../audio/player/built-audio';
import type { Player } from '../audio/player/player';
import type { GameName } from './names';
import { Sm64Library } from './sm64/driver/library';
import { Library } from './zelda/driver/library';

const zelda = (audio: BuiltAudio) => new Library(audio);

/** Each game's engine, for the report's page. It cannot use `GAMES`, which would bring the compilers along. */
export const PLAYERS: Record<GameName, (audio: BuiltAudio) => Player> = {
  oot: zelda,
  mm: zelda,
  sm64: (audio) => new Sm64Library(audio),
};
