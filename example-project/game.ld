/*
 * The ROM: the code, then the three audio segments. Each audio segment is linked at address 0, because the
 * driver adds the segment's place in the ROM to the offsets in its tables.
 */
OUTPUT_ARCH(mips)
ENTRY(Game_Start)

SECTIONS {
    .code 0x80000400 : AT(0x1000) {
        */audio.o(.text* .data* .rodata*)
        */sequence_font_table.o(.rodata)
        . = ALIGN(16);
    }
    .bss (NOLOAD) : { */audio.o(.bss* COMMON) }

    .Audiobank 0 : AT(LOADADDR(.code) + SIZEOF(.code)) {
        SORT(*/soundfonts/*.o)(.rodata)
        */audiobank_padding.o(.rodata)
    }
    .Audioseq 0 : AT(LOADADDR(.Audiobank) + SIZEOF(.Audiobank)) { SORT(*/sequences/*.o)(.data) }
    .Audiotable 0 : AT(LOADADDR(.Audioseq) + SIZEOF(.Audioseq)) { SORT(*/samplebanks/*.o)(.rodata) }

    /DISCARD/ : { *(*) }
}
