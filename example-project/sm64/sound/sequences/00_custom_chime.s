// Three notes on the bell. In the game, sequence 0 holds the sound effects.
#include "seq_macros.inc"

.section .rodata
.align 0
sequence_start:

seq_setmutebhv 0x20
seq_initchannels 0x0001
seq_startchannel 0, .bell
seq_setvol 110
seq_settempo 120
seq_delay 120
seq_disablechannels 0x0001
seq_end

.bell:
chan_largenoteson
chan_setinstr 0
chan_setvol 110
chan_setlayer 0, .bell_notes
chan_delay 120
chan_end

// A note is its pitch, with 39 for C4, its length in 48ths of a beat, and its velocity.
.bell_notes:
layer_note1 51, 12, 100
layer_note1 55, 12, 100
layer_note1 58, 96, 110
layer_end
