/*
 * Every sequence of the game. A row's position is the sequence's number.
 *
 * DEFINE_SEQUENCE(name given to .startseq, id for C, medium, cache policy, flags)
 * DEFINE_SEQUENCE_PTR(id of another row, id for C, medium, cache policy, flags)
 */
DEFINE_SEQUENCE    (SoundEffects,  NA_BGM_SOUND_EFFECTS, MEDIUM_CART, CACHE_LOAD_PERMANENT, 0)
DEFINE_SEQUENCE    (Meadow,        NA_BGM_MEADOW,        MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)
DEFINE_SEQUENCE    (Lantern,       NA_BGM_LANTERN,       MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)
DEFINE_SEQUENCE_PTR(NA_BGM_MEADOW, NA_BGM_TITLE,         MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)
DEFINE_SEQUENCE    (Firefly,       NA_BGM_FIREFLY,       MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)
