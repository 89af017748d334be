/** A small game's Makefile, with its audio rules in the places where the decomps have theirs. */
export const MAKEFILE = `VERSION ?= ntsc-1.0
BUILD_DIR := build/$(VERSION)
CPP_DEFINES += -DOOT_VERSION=NTSC_1_0 $(EXTRA)
OUT := $(BUILD_DIR)/assets/audio
SONGS := $(OUT)/sequences/Meadow.o $(OUT)/sequences/Lantern.o
SEQUENCE_DIRS := assets/audio/sequences
ELF := $(BUILD_DIR)/songs.seg
DEP_FILES := $(SONGS:.o=.d)

all: $(BUILD_DIR)/songs.seg $(BUILD_DIR)/fonts.seg $(BUILD_DIR)/sizes.seg

$(BUILD_DIR)/songs.seg: $(SONGS)
$(BUILD_DIR)/fonts.seg: $(OUT)/soundfonts/Band.o
$(BUILD_DIR)/sizes.seg: $(OUT)/sequence_sizes.h
%.seg:
\t@echo linking $(@F)
\t@cat $^ > $@

setup:
\t@echo setting up
\tpython3 tools/extract_audio.py \\
\t    -v $(VERSION)

.PRECIOUS: $(BUILD_DIR)/assets/audio/soundfonts/%.c
$(BUILD_DIR)/assets/audio/soundfonts/%.o: assets/audio/soundfonts/%.xml
# a comment inside a recipe
\ttools/audio/old-font-tool $< $@
ifdef CHECK
\ttools/audio/old-checker $@
else
\t@true
endif

-include $(SOUNDFONT_DEP_FILES)
SEQ_FLAGS := --old

$(BUILD_DIR)/assets/audio/sequences/%.o: assets/audio/sequences/%.seq
\ttools/audio/old-sequence-tool $(SEQ_FLAGS) $< $@

GREETING := hello
greet:
\t@echo $(GREETING)

$(BUILD_DIR)/assets/audio/sequence_sizes.h: $(SONGS)
\ttools/audio/old-sizes-tool $@ $^

-include $(DEP_FILES)
`;

export const TOOLS_MAKEFILE = `all:
\t@echo other tools
\t$(MAKE) -C audio
`;
