export const romCodes = {
  'rom-font-damaged': 'A binary soundfont holds a pointer, count or codec that cannot be right.',
} as const;
