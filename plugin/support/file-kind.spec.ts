import { recogniseFile } from './file-kind';

it.each([
  ['', 'empty', 'an empty file'],
  ['MThd\0\0\0\x06', 'midi', 'a MIDI file'],
  ['RIFF\x10\0\0\0RMIDdata', 'midi', 'a MIDI file'],
  ['RIFF\x10\0\0\0sfbk', 'soundfont', 'an SF2 soundfont'],
  ['RIFF\x10\0\0\0WAVE', 'recording', 'a recording'],
  ['ID3\x04', 'recording', 'a recording'],
  ['PK\x03\x04\x14\0', 'archive', 'a zip archive'],
  ['7z\xbc\xaf\x27\x1c', 'archive', 'a 7z archive'],
  ['\x7fELF\x01', 'object', 'an object file'],
  ['\x37\x80\x40\x12', 'rom', 'a Nintendo 64 ROM'],
  ['// caf\xe9\r\n.startseq Song\r\n', 'text', 'text'],
  ['\xff\xfe#\0i\0n\0', 'text', 'text in UTF-16'],
  ['\xd3\x20\xd7\0\x01\xff', 'binary', 'a binary file'],
  ['\xdd\x78\xff', 'binary', 'a binary file'],
])('recognises %j', (start, kind, what) => {
  expect(recogniseFile(Buffer.from(start, 'latin1'))).toEqual({ kind, what });
});
