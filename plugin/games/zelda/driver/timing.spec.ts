import { bursts, centsOff, frequency, peak } from './testing/measure';
import { play, study, TICK } from './testing/studio';

describe('onsets are within one tick', () => {
  test.each([60, 97, 120, 200, 224])('at tempo %d, with no drift', (tempo) => {
    const tick = 60 / 48 / tempo;
    const layer = 'loop 20; notedvg PITCH_A4, 17, 127, 128; ldelay 30; loopend';
    const starts = bursts(play({ sequence: `tempo ${tempo}`, layer }, 20 * 47 * tick - tick).left).map(
      ([start]) => start,
    );
    expect(starts).toHaveLength(20);
    starts.forEach((start, i) => expect(Math.abs(start - i * 47 * tick)).toBeLessThan(tick));
  });

  test('across changes of tempo', () => {
    const sequence = 'delay 48; tempo 60; delay 48; tempochg 30';
    const { left } = play({ sequence, layer: 'loop 4; notedvg PITCH_A4, 48, 127, 128; loopend' }, 3);
    const expected = [0, 0.5, 1.5, 1.5 + 2 / 3];
    expect(bursts(left)).toHaveLength(4);
    bursts(left).forEach(([start], i) => expect(Math.abs(start - expected[i])).toBeLessThan(TICK));
  });

  test('in every way of writing a length', () => {
    const large =
      'notedvg 48, 24, 127, 128; notevg 48, 127, 128; noteldv 48, 6, 127; lldelay 18; notevg 48, 127, 0';
    const short =
      'shortvel 127; shortdelay 24; shortdv 48; shortdv 48; shortdvg 48, 6; ldelay 18; shortvg 48';
    for (const parts of [{ layer: large }, { channel: 'short', layer: short }]) {
      const ticks = bursts(play(parts, 1).left).map(([start]) => Math.round(start / TICK / 2) * 2);
      expect(ticks).toEqual([0, 24, 48, 72]);
    }
  });
});

test.each([0, 64, 192])('a gate of %d silences that share of the note', (gate) => {
  const [{ start, end }] = study({ layer: `notedvg PITCH_A4, 96, 127, ${gate}` }).notes;
  expect(Math.abs(end - start - (1 - gate / 256))).toBeLessThan(TICK);
  const [[, heardUntil]] = bursts(play({ layer: `notedvg PITCH_A4, 96, 127, ${gate}` }, 1.2).left);
  // The fastest release takes two updates, which is about a tick.
  expect(Math.abs(heardUntil - TICK - (1 - gate / 256))).toBeLessThan(TICK);
});

test('a length of 0 waits for the sample', () => {
  const { notes } = study({
    channel: 'instr FONTANY_INSTR_SFX',
    layer: 'notedv 0, 0, 127; notedv 0, 0, 127',
  });
  expect(notes[1].start).toBeGreaterThan(0.25);
  expect(notes[1].start).toBeLessThan(0.25 + 2 * TICK);
});

test("a wait of 0 costs a tick in Ocarina of Time, and none in Majora's Mask", () => {
  const parts = {
    channel: 'cdelay 0; cdelay 0; ldlayer 0, late',
    layer: 'ldelay 99; late: ldelay 0; notedv 48, 9, 127',
  };
  expect(Math.round(study(parts).notes[0].start / TICK)).toBe(3);
  expect(study(parts, { game: 'mm' }).notes[0].start).toBe(0);
});

describe('the voice limit', () => {
  /** Channel 0 holds A4 from the start, and channel 1 asks for A5 after a quarter of a second. */
  const duel = (first, second, held = 96) => `
    .sequence top
      initchan 3; ldchan 0, one; ldchan 1, two; delay 96; end
    .channel one
      noshort; instr SF0_TONE; ${first}; ldlayer 0, low; delay 96; end
    .channel two
      noshort; instr SF0_TONE; ${second}; ldlayer 0, high; delay 96; end
    .layer low
      notedv PITCH_A4, ${held}, 127; end
    .layer high
      ldelay 24; notedv PITCH_A5, 72, 127; end`;

  test.each([
    ['drops a note of equal priority', duel('', ''), 'oot', 440],
    ['cuts a note of lower priority', duel('', 'notepri 0, 4'), 'oot', 880],
    ['takes a released note', duel('releaserate 1', '', 12), 'mm', 880],
    [
      'takes a released note of any priority in Ocarina of Time',
      duel('releaserate 1; notepri 9, 0', '', 12),
      'oot',
      880,
    ],
    [
      "spares a released note of high priority in Majora's Mask",
      duel('releaserate 1; notepri 9, 0', '', 12),
      'mm',
      440,
    ],
    ["spares a channel's reserved voice", duel('allocnotelist 1', 'notepri 0, 9'), 'oot', 440],
  ])('%s', (_, source, game, survivor) => {
    expect(centsOff(frequency(play(source, 0.6, { voices: 1, game }).left, 0.3, 0.6), survivor)).toBeLessThan(
      5,
    );
    const { notes, peakVoices } = study(source, { voices: 1, game });
    expect(notes.map(({ dropped }) => dropped)).toEqual([false, survivor === 440]);
    expect(peakVoices).toBe(1);
  });

  test('holds for channels that are not heard', () => {
    expect(peak(play(duel('', ''), 1, { voices: 1, channels: [1] }).left)).toBe(0);
    expect(peak(play(duel('', ''), 1, { voices: 2, channels: [1] }).left)).toBeGreaterThan(0.3);
  });

  test('is 24 by default', () => {
    const layer = 'releaserate 1; loop 40; notedv PITCH_A4, 6, 20; loopend';
    expect(study({ layer }).peakVoices).toBe(24);
    expect(study({ layer }, { voices: 64 }).peakVoices).toBe(40);
  });
});
