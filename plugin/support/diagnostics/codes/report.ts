export const reportCodes = {
  'sequence-over-budget':
    'A sequence is larger than its cache in the usual scenes, so it does not play there.',
  'font-over-budget': 'A font is larger than its cache in the usual scenes, so its notes are silent there.',
  'fonts-evict': "A sequence's fonts cannot all be in the temporary cache at once.",
  'permanent-over-budget': 'What is marked CACHE_LOAD_PERMANENT is larger than the permanent pool.',
  'heap-over-budget':
    'The audio heap is too small for its caches and permanent assets: sound is garbled, or the game crashes.',
  'budgets-unreadable': "The game's audio specs cannot be read, so the retail game's numbers are used.",
  'preview-port': 'The preview cannot listen on its port.',
} as const;
