import { readerOf, songKinds } from '../../import/readers';
import { decodeText, Fault, hex, type SourceFile } from '../../support/diagnostics';
import { recogniseFile, type FileKind } from '../../support/file-kind';

/** How a game's sequences are told from other files. */
export interface SequenceFiles {
  /** Matches sequence text. */
  text: RegExp;
  /** Where such text belongs. */
  folder: string;
  /** The most bytes of a binary sequence. */
  largest: number;
}

const HINTS: Partial<Record<FileKind, string>> = {
  recording: '"nx g nx-n64-audio:stream" adds recorded music',
  soundfont: '"nx g nx-n64-audio:soundfont" adds a soundfont',
  archive: 'unpack it, and name the sequence inside',
  object: "name the sequence's bytes alone",
};

/** Any bytes can be disassembled, so the files that people try by mistake are refused here. */
export function kindOf(file: SourceFile, { text, folder, largest }: SequenceFiles): 'song' | 'binary' {
  if (readerOf(file)) return 'song';
  const { path, bytes } = file;
  const refuse = (message: string, hint?: string) =>
    new Fault('option-invalid', message, { file: path }, { hint });
  const { kind, what } = recogniseFile(bytes);
  if (kind === 'empty') throw refuse('the file is empty');
  if (text.test(decodeText(bytes))) throw refuse('this is sequence text already', `copy it into ${folder}`);
  if (kind !== 'binary')
    throw refuse(`this is ${what}, not ${songKinds()} or a binary sequence`, HINTS[kind]);
  if (bytes.length > largest) {
    throw refuse(`the file has ${hex(bytes.length)} bytes, and a sequence can address ${hex(largest)}`);
  }
  return 'binary';
}
