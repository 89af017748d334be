export const exchangeCodes = {
  'archive-invalid': 'An `.ootrs` or `.mmrs` is damaged, lacks a member that it needs, or passes a limit.',
  'archive-game': 'An archive is for the other Zelda game, whose fonts and instructions differ.',
  'archive-sample-missing':
    "An archive's bank plays a sample that neither the archive nor the project holds.",
  'archive-sample-short': 'A sample in an archive ends before its bank says it does.',
  'archive-left-out': 'A part of an archive was not imported.',
  'export-option': 'The options of `export` contradict each other, or ask for a format that the game lacks.',
  'export-output':
    'The file cannot be written where `--out` says, or would replace one that is no earlier export.',
  'export-refused': 'The song cannot be written in the format that was asked for.',
  'export-loss': 'The exported file cannot hold something that the game plays.',
} as const;
