/** What a file is, as far as its bytes tell. Its name is not asked, since that is what misleads. */
export type FileKind =
  'empty' | 'midi' | 'archive' | 'recording' | 'soundfont' | 'object' | 'rom' | 'text' | 'binary';

export interface Recognised {
  /** A binary sequence has no signature, so it is `binary`, like any other bytes that are not known. */
  kind: FileKind;
  /** For a message, after "this is": "a zip archive". */
  what: string;
}

/** Each pattern is tried on the file's first bytes, written in hexadecimal. The first match counts. */
const SIGNATURES: [RegExp, FileKind, string][] = [
  [signature('MThd'), 'midi', 'a MIDI file'],
  [signature('RIFF????RMID'), 'midi', 'a MIDI file'],
  [signature('RIFF????sfbk'), 'soundfont', 'an SF2 soundfont'],
  [signature('RIFF????DLS '), 'soundfont', 'a DLS soundfont'],
  [signature('RIFF', 'RF64', 'FORM', 'OggS', 'fLaC', 'ID3'), 'recording', 'a recording'],
  [signature('PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'), 'archive', 'a zip archive'],
  [signature('7z\xbc\xaf\x27\x1c'), 'archive', 'a 7z archive'],
  [signature('Rar!\x1a\x07'), 'archive', 'a RAR archive'],
  [signature('\x1f\x8b\x08'), 'archive', 'a gzip archive'],
  [signature('\x7fELF'), 'object', 'an object file'],
  [signature('\x80\x37\x12\x40', '\x37\x80\x40\x12', '\x40\x12\x37\x80'), 'rom', 'a Nintendo 64 ROM'],
];
const LONGEST_SIGNATURE = 12;
/** Only this much of a file is read to tell text from binary. */
const TEXT_SAMPLE = 4096;

/** Matches any of the starts, in which `?` stands for any byte. */
function signature(...starts: string[]): RegExp {
  const digits = (character: string) =>
    character === '?' ? '..' : character.charCodeAt(0).toString(16).padStart(2, '0');
  return new RegExp(`^(${starts.map((start) => Array.from(start, digits).join('')).join('|')})`);
}

/**
 * Text has no control characters but white space and the end mark of DOS. Other encodings than UTF-8 pass,
 * but not the byte 0xFF, which they hardly use and with which every script of a sequence ends.
 */
function isText(bytes: Uint8Array): boolean {
  const isWhiteSpace = (byte: number) => byte >= 0x09 && byte <= 0x0d;
  const sample = bytes.subarray(0, TEXT_SAMPLE);
  return sample.every((byte) => (byte < 0x20 ? isWhiteSpace(byte) || byte === 0x1a : byte !== 0xff));
}

/** Tells what a file is, so that a message can name a file that was given by mistake. */
export function recogniseFile(bytes: Uint8Array): Recognised {
  if (bytes.length === 0) return { kind: 'empty', what: 'an empty file' };
  const start = Buffer.from(bytes.subarray(0, LONGEST_SIGNATURE)).toString('hex');
  const known = SIGNATURES.find(([pattern]) => pattern.test(start));
  if (known) return { kind: known[1], what: known[2] };
  if (/^(fffe(..00){3}|feff(00..){3})/.test(start)) return { kind: 'text', what: 'text in UTF-16' };
  return isText(bytes) ? { kind: 'text', what: 'text' } : { kind: 'binary', what: 'a binary file' };
}
