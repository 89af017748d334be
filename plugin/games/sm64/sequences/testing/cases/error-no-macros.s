.section .rodata
seq_delay 48
//! 1 [seq_delay] error instruction-unknown: seq_delay is not defined
//!   hint: start the file with #include "seq_macros.inc"
seq_end
