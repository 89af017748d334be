/*
 * The game's side of the audio: the tables through which a sound driver finds everything in the ROM.
 * All the headers below assets/audio/ are generated. Compile with -I. -Iinclude -Ibuild/ntsc-1.0.
 */
#include "assets/audio/sequence_sizes.h"
#include "assets/audio/soundfont_sizes.h"
#include "effect_ids.h"

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;

enum { MEDIUM_RAM, MEDIUM_UNK, MEDIUM_CART, MEDIUM_DISK_DRIVE };

enum {
    CACHE_LOAD_PERMANENT,
    CACHE_LOAD_PERSISTENT,
    CACHE_LOAD_TEMPORARY,
    CACHE_LOAD_EITHER,
    CACHE_LOAD_EITHER_NOSYNC
};

typedef struct {
    u32 offset; /* within its segment; in a row of size 0, the number of the row that it stands for */
    u32 size;
    u8 medium;
    u8 cachePolicy;
    u8 bank; /* this field and the rest are for fonts only */
    u8 secondBank;
    u8 instruments;
    u8 drums;
    u16 effects;
} AudioRow;

/* Each table is included twice: first to declare the symbols of its objects, then to fill its rows. */
#define DECLARE(name) extern u8 name##_Start[], name##_Size[];
#define ROW(name) .offset = (u32)name##_Start, .size = (u32)name##_Size

#define DEFINE_SAMPLE_BANK(name, ...) DECLARE(name)
#define DEFINE_SAMPLE_BANK_PTR(...)
#define DEFINE_SOUNDFONT(name, ...) DECLARE(name)
#define DEFINE_SEQUENCE(name, ...) DECLARE(name)
#define DEFINE_SEQUENCE_PTR(...)
#include "assets/audio/samplebank_table.h"
#include "assets/audio/soundfont_table.h"
#include "tables/sequence_table.h"
#undef DEFINE_SAMPLE_BANK
#undef DEFINE_SAMPLE_BANK_PTR
#undef DEFINE_SOUNDFONT
#undef DEFINE_SEQUENCE
#undef DEFINE_SEQUENCE_PTR

enum SequenceId {
#define DEFINE_SEQUENCE(name, id, ...) id,
#define DEFINE_SEQUENCE_PTR(target, id, ...) id,
#include "tables/sequence_table.h"
#undef DEFINE_SEQUENCE
#undef DEFINE_SEQUENCE_PTR
};

const AudioRow gSampleBanks[] = {
#define DEFINE_SAMPLE_BANK(name, where, policy) { ROW(name), .medium = where, .cachePolicy = policy },
#define DEFINE_SAMPLE_BANK_PTR(target, where, policy) { .offset = target, .medium = where, .cachePolicy = policy },
#include "assets/audio/samplebank_table.h"
};

const AudioRow gSoundfonts[NUM_SOUNDFONTS] = {
#define DEFINE_SOUNDFONT(name, ...) { ROW(name), __VA_ARGS__ },
#include "assets/audio/soundfont_table.h"
};

const AudioRow gSequences[] = {
#define DEFINE_SEQUENCE(name, id, where, policy, flags) { ROW(name), .medium = where, .cachePolicy = policy },
#define DEFINE_SEQUENCE_PTR(target, id, where, policy, flags) \
    { .offset = target, .medium = where, .cachePolicy = policy },
#include "tables/sequence_table.h"
};

/* The effects stay loaded, so their memory is sized at compile time. */
u8 gEffectsMemory[Sfx_SIZE + SoundEffects_SIZE];

/* From sequence_font_table.o: an offset for each sequence, leading to a count and that many fonts. */
extern const u16 gSequenceFontTable[];

/* What a driver would be playing, and the IO ports of the channels that play effects. */
const AudioRow* gMusic;
const AudioRow* gMusicFont;
volatile signed char gEffectPorts[SFX_CHANNELS][8];

void Audio_PlayMusic(enum SequenceId id) {
    const u8* fonts = (const u8*)gSequenceFontTable + gSequenceFontTable[id];

    gMusic = gSequences[id].size != 0 ? &gSequences[id] : &gSequences[gSequences[id].offset];
    gMusicFont = &gSoundfonts[fonts[1]];
}

void Audio_PlayEffect(int channel, int id, int pan) {
    gEffectPorts[channel][SFX_PORT_PAN] = pan;
    gEffectPorts[channel][SFX_PORT_ID] = id;
}

void Game_Start(void) {
    Audio_PlayMusic(NA_BGM_TITLE);
    Audio_PlayEffect(0, SFX_SECRET, 64);
}
