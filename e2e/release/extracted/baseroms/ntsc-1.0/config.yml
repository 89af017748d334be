dmadata_start: 0x1100
variables:
  gSoundFontTable: 0x80010100
  gSequenceFontTable: 0x80010500
  gSequenceTable: 0x80010700
  gSampleBankTable: 0x80010b00
