import { centsOff, frequencies, frequency, peak, roughness } from './testing/measure';
import { play, study, TICK } from './testing/studio';

const hertz = (semitonesFromA4) => 440 * 2 ** (semitonesFromA4 / 12);
const note = (pitch) => `notedv ${pitch}, 960, 127`;

describe('pitch is within 5 cents', () => {
  test.each([
    ['the root note', {}, 0],
    ['two octaves down', { layer: note('PITCH_A2') }, -24],
    ['a black key', { layer: note('PITCH_EF4') }, -6],
    ['above twice the output rate', { layer: `transpose 24; ${note('PITCH_B4')}` }, 26],
    ['a sample in 5-byte frames', { channel: 'instr SF0_HALF', layer: note('PITCH_C5') }, 3],
    [
      'three transpositions',
      {
        sequence: 'transpose 1; rtranspose 2',
        channel: 'transpose -7',
        layer: `transpose 9; ${note('PITCH_A4')}`,
      },
      5,
    ],
    ['a full bend up', { channel: 'bend 127' }, 12],
    ['a part of a bend down', { channel: 'bend -64' }, (-64 / 127) * 12],
    ['a fine bend', { channel: 'bendfine 127' }, 2],
    [
      "a layer's bend on top of the channel's",
      { channel: 'bend 127', layer: `bendfine -127; ${note('PITCH_A4')}` },
      10,
    ],
    ['a frequency scale', { channel: 'freqscale 0x4000' }, -12],
    ['the low sample of a split', { channel: 'instr SF0_SPLIT', layer: note('PITCH_B3') }, -10 - 12],
    ['the first key of its middle', { channel: 'instr SF0_SPLIT', layer: note('PITCH_C4') }, -9],
    ['the last key of its middle', { channel: 'instr SF0_SPLIT', layer: note('PITCH_B4') }, 2],
    ['its high sample', { channel: 'instr SF0_SPLIT', layer: note('PITCH_C5') }, 3 + 12],
    ['another font', { channel: 'fontinstr 1, SF1_OCTAVE' }, 12],
    ["a layer's own instrument", { layer: `instr SF0_SPLIT; ${note('PITCH_A3')}` }, -24],
    ["the channel's again", { layer: `instr SF0_SPLIT; instr 255; ${note('PITCH_A3')}` }, -12],
    [
      'an effect beyond the first 64',
      { channel: 'instr FONTANY_INSTR_SFX', layer: `transpose 1; ${note(1)}` },
      0,
    ],
  ])('for %s', (_, parts, semitones) => {
    expect(centsOff(frequency(play(parts).left), hertz(semitones))).toBeLessThan(5);
  });

  test.each(['SAWTOOTH', 'TRIANGLE', 'SINE'])('for the %s wave, an octave above its note', (wave) => {
    for (const [pitch, semitones] of [
      ['PITCH_A2', -12],
      ['PITCH_A4', 12],
      ['PITCH_A4 + 24', 36],
    ]) {
      const layer = `transpose (${pitch}) - 24; ${note(24)}`;
      const { left } = play({ channel: `instr FONTANY_INSTR_${wave}`, layer });
      expect(centsOff(frequency(left), hertz(semitones))).toBeLessThan(5);
    }
  });

  test("for a drum, which ignores the sequence's transposition", () => {
    const { left } = play({ sequence: 'transpose 5', channel: 'instr FONTANY_INSTR_DRUM', layer: note(3) });
    expect(centsOff(frequency(left, 0.05, 0.2), 1000)).toBeLessThan(5);
  });
});

test('every built-in wave sounds, and no two are alike', () => {
  const sounds = Array.from(
    { length: 9 },
    (_, i) => play({ channel: `instr ${128 + i}`, layer: note('PITCH_A3') }, 0.05).left,
  );
  for (const sound of sounds) expect(peak(sound)).toBeGreaterThan(0.2);
  expect(new Set(sounds.map(String)).size).toBe(9);
});

test('a note too high for its sample plays at the limit, and a message says so', () => {
  const parts = { layer: `transpose 36\n${note('PITCH_A4')}` };
  expect(centsOff(frequency(play(parts).left), (4 * 32000) / 50)).toBeLessThan(5);
  expect(study(parts).messages).toMatchObject([
    { code: 'play-too-high', place: { lineText: note('PITCH_A4') } },
  ]);
});

test('a bend moves a note that is already sounding', () => {
  const { left } = play({ channel: 'delay 24; bend 127' });
  expect(centsOff(frequency(left, 0.05, 0.24), 440)).toBeLessThan(5);
  expect(centsOff(frequency(left, 0.27, 0.45), 880)).toBeLessThan(5);
});

test('vibrato waits for its delay, then swings at its rate and depth', () => {
  // A cycle of 32 updates, after 64 of them.
  const { left } = play({ channel: 'vibdepth 64; vibfreq 64; vibdelay 4' }, 2);
  expect(Math.max(...frequencies(left, 0.05, 0.34).map((each) => centsOff(each, 440)))).toBeLessThan(5);
  const swing = frequencies(left, 0.4, 0.4 + (8 * 32) / 179.5);
  expect(centsOff(Math.max(...swing), 440 * 1.125)).toBeLessThan(5);
  expect(centsOff(Math.min(...swing), 440 / 1.125)).toBeLessThan(5);
  expect(swing.filter((each, i) => each > 440 && swing[i - 1] <= 440)).toHaveLength(8);
});

test('a vibrato with a gradient grows', () => {
  const { left } = play({ channel: 'vibdepthgrad 0, 64, 20; vibfreq 128' }, 2.2);
  const depth = (from) => Math.max(...frequencies(left, from, from + 0.1)) / 440 - 1;
  expect(depth(0.02)).toBeLessThan(0.012);
  expect(depth(0.84)).toBeCloseTo(0.125 / 2, 2);
  expect(depth(2)).toBeCloseTo(0.125, 2);
});

describe('portamento', () => {
  const pitchAt = (left, time) => frequency(left, time - 0.01, time + 0.01);

  test.each([
    [0x81, (share) => 220 * 2 ** share],
    [0x82, (share) => 440 - 220 * (2 ** share - 1)],
  ])('in mode %d glides for its share of the note', (mode, expected) => {
    const { left } = play({ layer: `portamento ${mode}, PITCH_A3, 128; notedv PITCH_A4, 192, 127` }, 1.5);
    for (const time of [0.03, 0.5, 1.2]) {
      expect(centsOff(pitchAt(left, time), expected(Math.min(1, time)))).toBeLessThan(20);
    }
  });

  test('in mode 1 applies to one note, and in mode 5 leads from each note to the next', () => {
    const second = (mode) => {
      const layer = `portamento ${mode}, PITCH_A3, 255; notedv PITCH_A4, 48, 127; notedv PITCH_A5, 96, 127`;
      return pitchAt(play({ layer }, 1.1).left, 1);
    };
    expect(centsOff(second(0x81), 880)).toBeLessThan(5);
    expect(centsOff(second(0x85), 440 * Math.SQRT2)).toBeLessThan(20);
  });
});

describe('loop seams', () => {
  test.each([
    ['PITCH_A3', 220],
    ['PITCH_A4', 440],
    ['PITCH_D5', hertz(5)],
  ])('do not show at %s', (pitch, expected) => {
    const { left } = play({ layer: note(pitch) }, 3);
    // One sample too many or too few at the seam would give about 0.01 to 0.04.
    expect(roughness(left, expected, 0.05, 3)).toBeLessThan(0.002);
    expect(centsOff(frequency(left, 0.05, 3), expected)).toBeLessThan(0.2);
  });

  test("click when the font's loop state is stale, as on the console", () => {
    const { left } = play({ channel: 'instr SF0_STALE' });
    expect(roughness(left, 440, 0.02, 0.09)).toBeLessThan(0.002);
    expect(roughness(left, 440, 0.09, 0.5)).toBeGreaterThan(0.02);
  });

  test('do not show between legato notes of a wave, although its period changes', () => {
    const layer = 'legato; notedv PITCH_B3, 24, 127; notedv PITCH_C4, 24, 127';
    const { left } = play({ channel: 'instr FONTANY_INSTR_SINE', layer });
    expect(roughness(left, 510, 0.05, 40 * TICK)).toBeLessThan(0.02);
    expect(centsOff(frequency(left, 0.27, 0.45), hertz(3))).toBeLessThan(5);
  });
});
