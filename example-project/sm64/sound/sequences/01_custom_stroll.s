// Two bars that repeat, for bell, organ and drums.
#include "seq_macros.inc"

#define BEAT 48
#define BARS (8 * BEAT)

.macro voice instrument, volume, pan, notes
    chan_largenoteson
    chan_setinstr \instrument
    chan_setvol \volume
    chan_setpan \pan
    chan_setreverb 30
    chan_setlayer 0, \notes
    chan_delay_long BARS
    chan_end
.endm

.section .rodata
.align 0
sequence_start:

seq_setmutebhv 0x20
seq_initchannels 0x0007
seq_setvol 100
seq_settempo 112
.again:
seq_startchannel 0, .bell
seq_startchannel 1, .organ
seq_startchannel 2, .drums
seq_delay BARS
seq_jump .again

.bell:
voice 0, 105, 52, .tune
.organ:
voice 1, 85, 76, .bass
.drums:
voice 127, 100, 64, .beat

.tune:
layer_note1 46, 24, 100
layer_note1 48, 24, 90
layer_note1 51, 48, 105
layer_note1 55, 48, 100
layer_note1 51, 48, 95
layer_note1 53, 72, 105
layer_note1 48, 24, 90
layer_note1 46, 96, 100
layer_end

.bass:
layer_note1 27, 96, 100
layer_note1 24, 96, 95
layer_note1 20, 96, 100
layer_note1 22, 96, 95
layer_end

.beat:
layer_loop 8
layer_note1 0, 24, 110
layer_note1 1, 24, 80
layer_loopend
layer_end
