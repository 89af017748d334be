import { adsr } from '../../../import/song/song';
import { noteOf, pitchAt, songOf } from '../../../import/song/testing/hear';
import { frequencies, peak } from '../../zelda/driver/testing/measure';
import { instrumentsOf } from './sounds';
import { songPlayer } from './testing/hear';

let hear;
beforeAll(async () => (hear = await songPlayer()));

// A tick of these songs is a hundredth of a second.
const play = (notes, changes = [], options = {}) => hear(songOf([{ notes, changes }]), options);
const change = (tick, level, value) => ({ tick, level, value });
const decibels = (a, b) => 20 * Math.log10(a / b);

it('plays each note at its time, pitch and velocity, over the whole range', () => {
  const notes = [
    noteOf(0, 10, 21),
    noteOf(20, 300, 60, { velocity: 50 }),
    noteOf(20, 5, 64),
    noteOf(330, 1, 108),
  ];
  const heard = play(notes).study().notes;
  const ticks = (seconds) => Math.round(100 * (seconds - heard[0].start));
  const outline = heard.map(({ start, end, pitch, velocity }) => [ticks(start), ticks(end), pitch, velocity]);
  expect(outline.sort((a, b) => a[2] - b[2])).toEqual(
    notes.map(({ start, end, key, velocity }) => [start, end, key, velocity]),
  );
});

it.each([
  ['volume', [change(0, 'volume', 50)], {}],
  ['expression', [change(0, 'expression', 63.5)], {}],
  ["song's volume", [], { volume: 63 }],
])('is 12 dB quieter at half the %s', (_, changes, options) => {
  const level = (...more) => peak(play([noteOf(0, 20, 69)], ...more).render(0.2).left, 0.05, 0.15);
  // The engine's gain has seven bits, and is rounded down.
  expect(Math.abs(decibels(level(changes, options), level()) + 12)).toBeLessThan(0.8);
});

it.each([0.05, -1.3, 12, -14])('bends by %d semitones to within 3 cents', (bend) => {
  const { left } = play([noteOf(0, 20, 69)], [change(0, 'bend', bend)]).render(0.2);
  expect(Math.abs(pitchAt(left, 0.1, 0.1) - 69 - bend)).toBeLessThan(0.03);
});

it('glides along a pitch curve', () => {
  const pitches = [
    { at: 0, value: 0 },
    { at: 40, value: 4 },
  ];
  const { left } = play([noteOf(0, 60, 69, { pitches })]).render(0.6);
  for (const [time, key] of [
    [0.1, 70],
    [0.3, 72],
    [0.5, 73],
  ])
    expect(Math.abs(pitchAt(left, time) - key)).toBeLessThan(0.3);
});

it('starts a vibrato on a note that is already sounding', () => {
  const { left } = play([noteOf(0, 90, 69)], [change(30, 'vibratoDepth', 1)]).render(0.9);
  const span = (from, to) => {
    const all = frequencies(left, from, to);
    return 12 * Math.log2(Math.max(...all) / Math.min(...all));
  };
  expect(span(0.03, 0.28)).toBeLessThan(0.1);
  expect(Math.abs(span(0.45, 0.85) - 2)).toBeLessThan(0.25);
});

it('plays a wave at its written pitch, with its envelope', () => {
  const { left } = play([
    noteOf(0, 60, 69, { sound: { wave: 'sine' }, envelope: adsr(0.3, 0, 1, 0.02) }),
  ]).render(0.6);
  expect(pitchAt(left, 0.45, 0.1)).toBeCloseTo(69, 1);
  expect(peak(left, 0.02, 0.08) / peak(left, 0.4, 0.5)).toBeLessThan(0.3);
  expect(peak(left, 0.31, 0.34) / peak(left, 0.4, 0.5)).toBeGreaterThan(0.9);
});

it("keeps a drum's envelope from the notes after it", () => {
  const song = play([noteOf(0, 5, 36, { sound: { drum: 36 }, voice: 0 }), noteOf(400, 40, 69, { voice: 0 })]);
  expect(song.study().notes.map(({ kind }) => kind)).toEqual(['drum', 'instrument']);
  expect(peak(song.render(4.4).left, 4.3, 4.35)).toBeGreaterThan(0.1);
  expect(song.messages).toEqual([]);
});

it('plays two instruments on one tick, and warns where it cannot', () => {
  const chord = (sound) => play([noteOf(0, 10, 60), noteOf(0, 10, 64, { sound })]);
  expect(
    chord({ instrument: 1 })
      .study()
      .notes.map(({ program }) => program)
      .sort(),
  ).toEqual([0, 1]);
  expect(chord({ wave: 'square' }).messages.join()).toContain('all play the same instrument');
});

it("names an instrument after its sample where the bank's name says nothing", () => {
  const instruments = ['inst0', 'inst1', 'my lead'].map((name) => ({
    name,
    rangeHi: 127,
    sound: { sample: '19_brass', tuning: 2 },
  }));
  const found = instrumentsOf({ instruments, slots: [0, null, 1, 2] });
  expect(found.map(({ slot, operand, highestKey }) => [slot, operand, highestKey])).toEqual([
    [0, 'INSTR_BRASS', 72],
    [2, 'INSTR_BRASS_2', 72],
    [3, 'INSTR_MY_LEAD', 72],
  ]);
});
