import { sineWav } from '../../../../commands/scaffold/testing/decomp';
import { treeOf } from '../../../../commands/scaffold/testing/tree';

/** Below `build/`. */
export const OUT = 'us/sound';

const bank = (name) =>
  JSON.stringify({
    sample_bank: 'tones',
    envelopes: { flat: [[1, 32700], 'hang'] },
    instruments: { [name]: { release_rate: 208, envelope: 'flat', sound: 'sine' } },
    instrument_list: [name],
  });

const channel = (number) => `.channel${number}:
chan_largenoteson
chan_setdyntable .table${number}
chan_jump .listen`;

/** It answers the game's ports on two channels. One table depends on the version, and the other is empty. */
const SOUND_PLAYER = `#include "seq_macros.inc"
.section .rodata
.align 0
sequence_start:
seq_setvol 127
seq_settempo 120
seq_initchannels 3
seq_startchannel 0, .channel0
seq_startchannel 1, .channel1
.wait:
seq_delay 20000
seq_jump .wait
${channel(0)}
${channel(1)}
.listen:
chan_delay1
chan_ioreadval 0
chan_bltz .listen
chan_ioreadval 4
chan_dyncall
chan_jump .listen

.table0:
sound_ref .sound_old
#ifndef VERSION_JP
sound_ref .sound_old
#endif

.sound_old:
chan_end

.table1:
// Nothing yet.

.align 4, 0
envelope_hang
`;

/** A tree with the files that the generators edit in a checkout of the decomp, each as small as it can be. */
export const checkoutTree = (more = {}) =>
  treeOf({
    'sound/audio.yml': 'game: sm64\n',
    'sound/samples/tones/sine.wav': sineWav(60),
    'sound/sound_banks/00_effects.json': bank('beep'),
    'sound/sound_banks/01_band.json': bank('piano'),
    'sound/sequences/00_sound_player.s': SOUND_PLAYER,
    'sound/sequences/us/01_field.m64': [0xdb, 0x4b, 0xfd, 0x30, 0xff],
    'sound/sequences.json': `{
  "00_sound_player": ["00_effects"],
  "01_field": { "ifdef": ["VERSION_US"], "banks": ["01_band"] } // the field
}\n`,
    'include/seq_ids.h': `enum SeqId {
    SEQ_SOUND_PLAYER, // 0x00
    SEQ_FIELD,        // 0x01
    SEQ_COUNT
};\n`,
    'include/sounds.h': `#ifndef SOUNDS_H
#define SOUND_BANK_MENU 0
#define SOUND_BANK_AIR 1
#define SOUND_BANK_COUNT 2
#define SOUND_MENU_OLD SOUND_ARG_LOAD(SOUND_BANK_MENU, 0x00, 0x00, SOUND_DISCRETE)

#endif // SOUNDS_H\n`,
    'src/audio/external.c': `u8 sBackgroundMusicDefaultVolume[] = {
    127,
    75, // field
};
u8 sNumSoundsPerBank[SOUND_BANK_COUNT] = { MENU_SIZE, 0 };\n`,
    ...more,
  });

export const textIn = (tree, path) => tree.read(path).toString();
