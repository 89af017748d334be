export const flowCodes = {
  'font-not-included': 'A sequence chooses a soundfont whose header it does not include.',
  'instrument-missing': 'A sequence asks for an instrument, drum or effect that its soundfont lacks.',
} as const;
