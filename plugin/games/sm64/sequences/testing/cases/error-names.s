#include "seq_macros.inc"
.section .rodata
sequence_start:
chan_setvoll 3
//! 1 [chan_setvoll] error instruction-unknown: "chan_setvoll" is no instruction or macro
//!   hint: did you mean "chan_setvol"?
chan_freelayers
//! 1 [chan_freelayers] error instruction-unknown: "chan_freelayers" is no instruction or macro
//!   hint: these macros have chan_freelayer in its place
layer_smallnote1 39
//! 1 [layer_smallnote1] error instruction-unknown: "layer_smallnote1" is no instruction or macro
//!   hint: the decomp has no macro for it; write its opcode, 0x40, with .byte
verse
//! 1 [verse] error instruction-unknown: "verse" is no instruction or macro
//!   hint: a label needs a ":" after it
