export const reportCodes = {
  'sequence-over-budget': 'A sequence is larger than its cache in every audio spec, so it never plays.',
  'font-over-budget': 'A font is larger than its cache in every audio spec, so its notes are silent.',
  'fonts-evict': "A sequence's fonts cannot all be in the temporary cache at once.",
  'permanent-over-budget': 'What is marked CACHE_LOAD_PERMANENT is larger than the permanent pool.',
  'budgets-unreadable': "The game's audio specs cannot be read, so the retail game's numbers are used.",
  'preview-port': 'The preview cannot listen on its port.',
} as const;
