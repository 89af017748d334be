import type { BuiltAudio as Built } from '../../../audio/player/built-audio';
import type { GameName } from '../../names';

export type { BuiltFont, BuiltSequence } from '../../../audio/player/built-audio';
export type BuiltAudio = Built<GameName>;
