export const projectCodes = {
  'binary-truncated': 'A binary file ends before a field or block that it announces.',
  'config-invalid': 'A setting of `audio.yml` is unknown, missing or has a value that it cannot take.',
  'config-missing': 'There is no `assets/audio/audio.yml`.',
  'config-syntax': '`audio.yml` is not valid YAML.',
  'file-access': 'The system refused to read or write a file, or the file is too large.',
  'file-missing': 'A file that a source names does not exist.',
  internal: 'A fault in nx-n64-audio itself. Please report it with the file that it names.',
  'object-invalid': 'A file is not a big-endian MIPS ELF32 object.',
  'rule-unused': 'A rule under `samples` or `songs` in `audio.yml` matches no file that is built.',
  'sample-unused':
    'No samplebank names a committed recording, so it is encoded and then left out of the game.',
  'source-binary': 'A `.seq` file is not text.',
  'source-case': 'The outputs of two sources differ only in case, which Windows and macOS ignore.',
  'source-clash': 'Two sources in one tree would build the same output.',
  'source-ignored':
    'Nothing is built from a sound or song file, because of its format or its folder, or because nothing asks for it.',
  'sources-missing': 'The samples, banks and fonts have not been extracted yet.',
  usage: 'A command or executor was given options that it cannot take.',
  'version-unknown': 'The version is neither one of the game nor declared in `audio.yml`.',
} as const;
