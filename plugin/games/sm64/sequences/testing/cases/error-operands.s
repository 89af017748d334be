#include "seq_macros.inc"
.section .rodata
sequence_start:
chan_setvol
//! 1 [chan_setvol] error operand-count: chan_setvol lacks its volume
//!   hint: write "chan_setvol volume"
layer_note0 39, 12, , 0
//! 1 [layer_note0] error operand-count: layer_note0 lacks its velocity
//!   hint: write "layer_note0 pitch, ticks, velocity, gate"
chan_setvol 1, 2
//! 16 [2] error operand-count: chan_setvol takes 1 operand, not 2
chan_setvol level=3
//! 13 [level=3] error operand-count: chan_setvol has no parameter "level"
chan_setvol 256
//! 13 [256] error operand-range: the volume of chan_setvol must be from 0 to 255, not 256
chan_setpan -1
//! 13 [-1] error operand-range: the pan of chan_setpan must be from 0 to 255, not -1
chan_setvol LATER
//! 13 [LATER] error operand-range: the volume of chan_setvol must be from 0 to 255, not 300
layer_note2 70, 100, 0
//! 13 [70] error operand-range: the pitch of layer_note2 must be from 0 to 63, not 70
//!   hint: reach other notes with layer_transpose
seq_startchannel 16, sequence_start
//! 18 [16] error operand-range: the channel of seq_startchannel must be from 0 to 15, not 16
layer_delay 40000
//! 13 [40000] error operand-range: the ticks of layer_delay must be from 0 to 32767, not 40000
//!   hint: split a longer wait into several, or put it in a loop
layer_delay LATER
//! 13 [LATER] error value-invalid: "LATER" must be defined before this line, which cannot be assembled without it
layer_portamento 0x81, 39, 256
//! 28 [256] error operand-range: the ticks of layer_portamento must be from 0 to 255, not 256
layer_portamento 1, 39
//! 1 [layer_portamento] error operand-count: layer_portamento lacks its ticks
//!   hint: write "layer_portamento mode, pitch, ticks"
seq_jump 12
//! 10 [12] error value-invalid: "12" is not an address within this sequence
//!   hint: for a fixed offset, write "sequence_start + 12"
seq_jump nowhere
//! 10 [nowhere] error symbol-undefined: "nowhere" is not defined
chan_setvol sequence_start
//! 13 [sequence_start] error value-invalid: "sequence_start" is an address, but a number is needed
//!   hint: the distance between two labels is a number
.set LATER, 300
