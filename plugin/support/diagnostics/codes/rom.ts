export const romCodes = {
  'rom-missing': 'There is neither a ROM nor a folder of segments to extract from.',
  'rom-unknown': 'A file is not a Nintendo 64 ROM or, for Zelda, has no file table.',
  'rom-truncated': 'A ROM ends before the last file that its table lists.',
  'rom-wrong-game': 'A ROM is of another game.',
  'rom-wrong-version': 'A ROM is of another version, or its tables are not where the config says.',
  'rom-checksum': "A ROM's checksum is not that of the retail game.",
  'rom-layout-invalid':
    "A version's `config.yml`, `segments.csv` or `assets.json` lacks something that extraction needs.",
  'rom-file-damaged': 'A file in a ROM has impossible bounds or does not decompress.',
  'rom-table-damaged': 'An audio table holds an offset, size, count or index that cannot be right.',
  'rom-font-damaged': 'A binary soundfont holds a pointer, count or codec that cannot be right.',
  'rom-bytes-unused': 'An audio segment holds bytes that no table entry covers, so they are not extracted.',
  'names-invalid': 'A file in `assets/xml/audio` gives a name that is unusable or taken.',
  'names-count':
    'A file in `assets/xml/audio`, or `assets.json`, lists more or fewer samples than the ROM holds.',
  'names-missing': 'Assets have no file in `assets/xml/audio`, so they get default names.',
  'extract-mismatch': 'An extracted asset does not build back to the bytes in the ROM.',
  'extract-edited': 'Extraction would overwrite a file that it did not write as it now is.',
  'extract-kept': 'Files from another extractor build to the same bytes, so they are left as they are.',
  'verify-differs': 'A built asset, or a row of a table, is not what the ROM holds.',
} as const;
