export const songCodes = {
  'midi-invalid': 'A MIDI file is damaged, or is no MIDI file.',
  'midi-unsupported': 'A MIDI file is of format 2, is past a limit, or has no note that can be played.',
  'midi-option':
    'An option of the MIDI import has a wrong form, or names something that the soundfont lacks.',
  'midi-note-dropped': 'Notes of a MIDI file are left out of the sequence.',
  'midi-note-cut': 'Notes of a MIDI file end early, to free a layer for later ones.',
  'midi-sound-replaced': 'A soundfont lacks a program or drum of a MIDI file, and another stands in.',
  'midi-approximated': 'A MIDI file holds something that the engine cannot play as written.',
  'midi-crowded': 'A MIDI song needs more voices or layers than the game can spare.',
  'midi-too-big': 'A MIDI song is larger than the memory that most scenes have for a sequence.',
  'song-invalid': 'A song is damaged, or is in no notation that can be read.',
  'song-unsupported': 'A song is past a limit, or has no note that can be played.',
  'song-option':
    'An option of a song has a wrong form, or names something that the soundfont or the song lacks.',
  'song-note-dropped': 'Notes of a song are left out of the sequence.',
  'song-note-cut': 'Notes of a song end early, to free a layer for later ones.',
  'song-sound-replaced': 'A soundfont lacks an instrument or drum of a song, and another stands in.',
  'song-approximated': 'A song holds something that the engine cannot play as written.',
  'song-uneven': 'The channels of an MML song differ in length, or start its loop at different times.',
  'song-doubtful': 'An MML song has something that is passed over or rounded, and is probably a slip.',
  'song-rounds-differ':
    'An MML song sounds otherwise when it repeats, so the sequence holds more than one round.',
  'song-crowded': 'A song needs more voices or layers than the game can spare.',
  'song-too-big': 'A song is larger than the memory that most scenes have for a sequence.',
  'song-font':
    'A song file has no font, plays on one that no rule chose, or has changed its own instruments.',
  'song-endless': 'A song repeats for ever in a place where the game waits for it to end.',
  'song-thinned': 'A song gave up detail to fit in memory, as `--thin` allows.',
} as const;
