export const projectCodes = {
  'binary-truncated': 'A binary file ends before a field or block that it announces.',
  'file-missing': 'A file that a source names does not exist.',
  'object-invalid': 'A file is not a big-endian MIPS ELF32 object.',
} as const;
