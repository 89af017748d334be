/** What `game` may be in `audio.yml`. */
export const GAME_NAMES = ['oot', 'mm', 'sm64'] as const;

export type GameName = (typeof GAME_NAMES)[number];
