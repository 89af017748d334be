const RECORDING = /(\.half)?\.(?:wav|wave|aif|aiff|aifc|flac|ogg|oga|mp3)$/i;

/** "a/b.half.WAV" builds into "a/b.half.aifc". Undefined for a file that is no recording. */
export function outputName(sourcePath: string): string | undefined {
  const match = RECORDING.exec(sourcePath);
  return match ? `${sourcePath.slice(0, match.index)}${match[1] ? '.half' : ''}.aifc` : undefined;
}

/** The bytes in a frame of 16 samples: `.half` before the extension asks for the small kind. */
export function frameSizeOf(path: string): 9 | 5 {
  return RECORDING.exec(path)?.[1] ? 5 : 9;
}
