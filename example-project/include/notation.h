/* Names that the tunes share. */
#ifndef NOTATION_H
#define NOTATION_H

/* Lengths in ticks. The engine's beat is always 48. */
#define EIGHTH  24
#define QUARTER 48
#define HALF    96
#define WHOLE   192
#define DOTTED(length) ((length) * 3 / 2)

/* Gates: the share of a note's length, out of 256, that is silent. */
#define SMOOTH   12
#define DETACHED 64
#define SHORT    128

/* Plays a pattern that is written on C, moved to the key of `root`. */
#define CHORD(root, pattern) transpose (PITCH_##root - PITCH_C4); call pattern

#endif
