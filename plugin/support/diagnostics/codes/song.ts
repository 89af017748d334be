export const songCodes = {
  'midi-invalid': 'A MIDI file is damaged, or is no MIDI file.',
  'midi-unsupported': 'A MIDI file is of format 2, is past a limit, or has no note that can be played.',
  'midi-option':
    'An option of the MIDI import has a wrong form, or names something that the soundfont lacks.',
  'midi-note-dropped': 'Notes of a MIDI file are left out of the sequence.',
  'midi-note-cut': 'Notes of a MIDI file end early, to free a layer for later ones.',
  'midi-sound-replaced': 'A soundfont lacks a program or drum of a MIDI file, and another stands in.',
  'midi-approximated': 'A MIDI file holds something that the engine cannot play as written.',
  'midi-crowded': 'An imported song needs more voices or layers than the game can spare.',
  'midi-too-big': 'An imported song is larger than the memory that most scenes have for a sequence.',
} as const;
