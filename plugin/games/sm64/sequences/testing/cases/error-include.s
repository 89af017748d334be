#include "seq_macros.inc"
.section .rodata
sequence_start:
seq_jump .in_the_other_file
#include "verse.inc"
//! 10 ["verse.inc"] error file-missing: cannot find "verse.inc"
//!   hint: looked in ., include
seq_end
