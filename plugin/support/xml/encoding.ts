import { detectEncoding, type SourceFile, sourceFile, TextFile } from '../diagnostics';

const DECLARATION_LENGTH = 200;

function decoderFor(bytes: Uint8Array) {
  const head = Buffer.from(bytes.subarray(0, DECLARATION_LENGTH)).toString('latin1');
  const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
  if (label === undefined || /^utf|^ucs|^unicode/i.test(label)) return undefined;
  try {
    return new TextDecoder(label);
  } catch {
    // Only comments and paths can hold more than ASCII, and a path that reads wrongly gets its own error.
    return undefined;
  }
}

/**
 * Editors change a file's encoding and leave its declaration, so the bytes decide where they can. The
 * declaration only tells one legacy code page from another.
 */
export function decodeXml(file: SourceFile): TextFile {
  const decoder = detectEncoding(file.bytes).encoding === 'latin1' ? decoderFor(file.bytes) : undefined;
  return new TextFile(decoder ? sourceFile(file.path, decoder.decode(file.bytes)) : file);
}
