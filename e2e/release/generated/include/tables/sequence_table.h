/*
 * Every sequence of the game. A row's position is the sequence's number.
 *
 * DEFINE_SEQUENCE(name given to .startseq, id for C, medium, cache policy, flags)
 */
DEFINE_SEQUENCE(Theme, NA_BGM_THEME, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)
DEFINE_SEQUENCE(Hum, NA_BGM_HUM, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)
DEFINE_SEQUENCE(Song, NA_BGM_SONG, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)
