#include "seq_macros.inc"
.section .rodata
sequence_start:
seq_initchannels 1|512                          // = D7 02 01
//! 18 [1|512] warning operand-unbracketed: "1|512" is assembled as 513, but the decomp's own tools would make it 769
//!   hint: put it in brackets, and both agree
seq_initchannels (1|512)                        // = D7 02 01
seq_disablechannels 1<<9                        // = D6 02 00
seq_delay 200+200                               // = FD 81 90
//! 11 [200+200] warning operand-unbracketed: "200+200" is assembled as 400, but the decomp's own tools would make it 144
//!   hint: put it in brackets, and both agree
seq_delay 20+20                                 // = FD 28
