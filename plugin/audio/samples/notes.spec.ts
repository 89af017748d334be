import { frameSizeOf, outputName } from './names';
import {
  engineNoteName,
  engineToMidi,
  midiNoteName,
  midiToEngine,
  parseEngineNote,
  parseMidiNote,
} from './notes';

test.each([
  [0, 'A0'],
  [39, 'C4'],
  [42, 'EF4'],
  [116, 'F10'],
  [117, 'BFNEG1'],
  [127, 'AF0'],
])('engine note %i is %s', (note, name) => expect(engineNoteName(note)).toBe(name));

test('every name and number converts back', () => {
  for (let note = 0; note < 128; note++) {
    expect(parseEngineNote(engineNoteName(note))).toBe(note);
    expect(parseMidiNote(midiNoteName(note))).toBe(note);
    expect(engineToMidi(midiToEngine(note))).toBe(note);
  }
});

test('reads both spellings in any case, and nothing else', () => {
  expect(['D#4', 'ds4', 'Eb4', ' EF4 ', '63', 63].map(parseMidiNote)).toEqual(Array(6).fill(63));
  expect(['H4', 'C', 'A9', '', 128, 1.5].map(parseMidiNote)).toEqual(Array(6).fill(undefined));
});

test('names the output of a recording', () => {
  const names = ['a/b.half.WAV', 'b.Half.flac', 'c.aif', 'd.aifc', 'e.wav.bak', 'f.bin'];
  expect(names.map(outputName)).toEqual([
    'a/b.half.aifc',
    'b.half.aifc',
    'c.aifc',
    'd.aifc',
    undefined,
    undefined,
  ]);
  expect(['a.half.mp3', 'a.half/b.wav', 'half.wav'].map(frameSizeOf)).toEqual([5, 9, 9]);
});
