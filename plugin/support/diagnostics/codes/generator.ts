export const generatorCodes = {
  'name-invalid': 'The name given to a generator is no C identifier, or is one that Windows reserves.',
  'name-taken': 'The project already has something of that name, or a file at that path.',
  'name-unknown': 'An option names a bank, a font or a song that the project does not have.',
  'option-invalid': "A generator's option has a wrong value, or contradicts another.",
  'slot-unavailable':
    'The program number or drum key is taken, or the font or the bank of sound effects has none left.',
  'not-extracted': "The game's audio is not extracted yet, so the next free index is not known.",
  'not-registered': 'A generator could not add its line to the linker spec or the sequence table.',
  'not-hooked': 'A Makefile, or a line of one, is not handed over to the build.',
  'sfx-unavailable':
    "The project lacks the game's tables or sequence for sound effects, so `sfx` cannot add one.",
  'pitch-unsure': 'A recording names no root note, and its pitch is not clear.',
  'recording-left-out': 'A recording in an imported folder has no place in the font.',
} as const;
