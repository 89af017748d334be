.pushsection .note.fonts, "", @note
    .byte 3
.popsection
#define SF3_FLUTE 5
