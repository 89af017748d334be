#include "seq_macros.inc"
//! undefined [] error sequence-frame: there is no label "sequence_start"
//!   hint: put ".section .rodata", ".align 0" and "sequence_start:" before the first instruction
again:
seq_delay 48
//! 1 [seq_delay] error sequence-frame: these bytes are in .text, and only .rodata is kept
//!   hint: put ".section .rodata", ".align 0" and "sequence_start:" before the first instruction
seq_jump again
