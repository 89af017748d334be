export const flowCodes = {
  'font-not-included': 'A sequence chooses a soundfont whose header it does not include.',
  'instrument-missing': 'A sequence asks for an instrument, drum or effect that its soundfont lacks.',
  'legato-crash': 'Legato leads from a recording into a built-in wave, which crashes the game.',
  'disassembly-doubt': 'Some bytes of a binary sequence may mean something else than its text says.',
} as const;
