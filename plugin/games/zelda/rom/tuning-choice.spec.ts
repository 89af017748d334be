import fc from 'fast-check';
import { engineNoteName, parseEngineNote } from '../../../audio/samples/notes';
import { computeTuning } from '../fonts/tuning';
import { choosePitches, NOTE_WEIGHTS, RATE_WEIGHTS } from './tuning-choice';
import { floatOfBits, TuningSearch } from './tuning-search';

const search = new TuningSearch('standard');
const tuning = (sampleRate, note, fineTune = 0) =>
  computeTuning({ sampleRate, baseNote: parseEngineNote(note), fineTune });
const spell = ({ sampleRate, baseNote, fineTune }) =>
  `${sampleRate} ${engineNoteName(baseNote)}${fineTune ? ` ${fineTune}` : ''}`;
const choose = (tunings, using = search) =>
  [...choosePitches(new Set(tunings), using).byTuning.values()].map(spell);

it.each([
  [[tuning(16000, 'C4')], ['16000 C4']],
  [[tuning(8000, 'C4')], ['16000 C5']],
  [[tuning(22050, 'D3')], ['22050 D3']],
  [
    [tuning(32000, 'C4'), tuning(32000, 'G4')],
    ['32000 C4', '32000 G4'],
  ],
  [
    [tuning(22050, 'C4'), tuning(32000, 'C4')],
    ['22050 C4', '32000 C4'],
  ],
  [[tuning(22050, 'E4', 35)], ['22050 E4 35']],
  [[tuning(20000.3, 'C4')], ['20000.3 C4']],
])('chooses the likeliest pitch (%#)', (tunings, expected) => {
  expect(choose(tunings)).toEqual(expected);
});

it('reflects the note for a fork with mirrored base notes', () => {
  expect(choose([tuning(32000, 'BF3')], new TuningSearch('mirrored'))).toEqual(['32000 D4']);
});

it('gives the file the stated rate and note, and a use the ones that fit', () => {
  const { own, byTuning } = choosePitches(new Set([0.5]), search, { sampleRate: 44100, baseNote: 40 });
  expect([own, byTuning.get(0.5)].map(spell)).toEqual(['44100 DF4', '16000 C4']);
});

it('finds a pitch for any float from 1/1024 to 1024', () => {
  const exact = (bits) => {
    const wanted = floatOfBits(bits);
    return computeTuning(choosePitches(new Set([wanted]), search).byTuning.get(wanted)) === wanted;
  };
  fc.assert(fc.property(fc.integer({ min: 0x3a800000, max: 0x44800000 }), exact), { seed: 4, numRuns: 400 });
});

it.each([0, -1, NaN, Infinity, 1e-40])('leaves %d to be written as it is', (value) => {
  const { own, byTuning } = choosePitches(new Set([value]), search);
  expect([spell(own), byTuning.size]).toEqual(['32000 C4', 0]);
});

// One wrong weight renames a retail drum's macros, and only a real ROM would show it.
it("has the original extractor's weights, in its order", () => {
  const listed = (weights) =>
    Object.entries(weights)
      .map((pair) => pair.join(':'))
      .join(' ');
  expect(listed(NOTE_WEIGHTS)).toBe(
    'C4:10000 C2:9500 D3:8500 D4:8000 C3:4000 C5:4000 D0:3500 A9:3000 A3:2750 C6:2750 C8:2500 C1:2500 ' +
      'A4:2500 A0:2250 B0:2250 AF9:2000 AF0:2000 G3:2000 GF4:100 F9:50 F3:25 C0:50 BF2:30 B3:25 BF1:25 ' +
      'E2:20 F6:15 GF2:10 BF3:1 AF2:1',
  );
  expect(listed(RATE_WEIGHTS)).toBe(
    '8000:10 12000:15 15950:5 16000:100 20000:28 20050:5 22050:30 24000:50 31800:5 32000:200 44100:25',
  );
});
