#include "seq_macros.inc"
#define BEATS(n) (48 * (n))
.section .rodata
.align 0
sequence_start:
seq_initchannels 0x8001                         // = D7 80 01
seq_startchannel 15 .lead                       // = 9F 00 11
seq_getvariation                                // = 80
seq_transpose -2                                // = DF FE
seq_delay 127                                   // = FD 7F
seq_delay BEATS(4)                              // = FD 80 C0
seq_jump sequence_start                         // = FB 00 00
.lead:
chan_setlayer label=1f, layer=LAST              // = 93 00 27
chan_setval -1                                  // = CC FF
chan_transpose 0xf4                             // = DB F4
chan_freqscale 0x8000                           // = DE 80 00
chan_writeseq 3, .lead, 1                       // = C7 03 00 12
chan_writeseq_nextinstr 0, 1                    // = C7 00 00 24
chan_delay_long LAST                            // = FD 80 03
chan_end                                        // = FF
1: layer_note0 63, 32767, 127, 255              // = 3F FF FF 7F FF
layer_portamento 0x81, 39, 200                  // = C7 81 27 C8
layer_portamento 1, 39, 200                     // = C7 01 27 80 C8
layer_end                                       // = FF
.set LAST, 3
.balign 4                                       // = 00 00
envelope_line 2 32700                           // = 00 02 7F BC
envelope_hang                                   // = FF FF 00 00
sound_ref .lead + 1                             // = 00 12 00 00
