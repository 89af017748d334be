import { bursts, levelAt, peak } from './testing/measure';
import { LEVEL, play, study, TICK } from './testing/studio';

/** Hard left, so that the left side shows the level alone. */
const solo = (parts, seconds, options) =>
  play({ ...parts, channel: `pan 0; ${parts.channel ?? ''}` }, seconds, options).left.map(
    (value) => value / LEVEL,
  );

function expectShape(samples, points) {
  for (const [time, level] of points)
    expect([time, levelAt(samples, time)]).toEqual([time, expect.closeTo(level, 1.4)]);
}

const envelope = (points) => ({ channel: 'env shape', data: `.envelope shape\n${points}` });

describe('an envelope', () => {
  test('runs in straight lines between the squares of its points, holds, and falls at the release rate', () => {
    const sound = solo({ channel: 'instr SF0_SWELL', layer: 'notedv PITCH_A4, 192, 127' }, 2.5);
    expectShape(sound, [
      [0.25, 0.25],
      [0.5, 0.5],
      [1, 1],
      [1.25, 0.625],
      [1.5, 0.25],
      [1.95, 0.25],
      [2.125, 0.125],
      [2.3, 0],
    ]);
  });

  test('repeats from its goto', () => {
    const sound = solo(envelope('point 24, 32767; point 48, 0; point 48, 32767; goto 1'), 1.2);
    expectShape(sound, [
      [0.1, 1],
      [0.2, 0.5],
      [0.3, 0],
      [0.5, 1],
      [0.7, 0],
      [0.9, 1],
    ]);
  });

  test('starts over at restart, from the level that it has', () => {
    const sound = solo(envelope('point 120, 32767; point 120, 23170; restart'), 1.3);
    expectShape(sound, [
      [0.25, 0.5],
      [1, 0.5],
      [1.26, 0.75],
    ]);
  });

  test('ends the note at disable', () => {
    const [[, end], ...more] = bursts(solo(envelope('point 1, 32767; point 60, 32767; disable')));
    expect(end).toBeCloseTo(0.26, 1.7);
    expect(more).toEqual([]);
  });

  test("of a layer wins over the channel's", () => {
    const layer = 'env shape, 255; notedv PITCH_A4, 96, 127';
    expectShape(solo({ layer, data: '.envelope shape\npoint 1, 16384; hang' }), [[0.3, 0.25]]);
  });

  test('lingers at the sustain level on its way down', () => {
    const sound = solo({ channel: 'releaserate 221; sustain 128', layer: 'notedv PITCH_A4, 24, 127' }, 1.6);
    expectShape(sound, [
      [0.375, 0.76],
      [0.55, 0.5],
      [1.15, 0.5],
      [1.35, 0.25],
      [1.55, 0],
    ]);
  });

  test('goes on through legato notes, and starts again without', () => {
    const notes = 'notedv PITCH_A4, 48, 127; notedv PITCH_A4, 48, 127';
    const channel = 'instr SF0_SWELL; releaserate 255';
    expectShape(solo({ channel, layer: `legato; ${notes}` }, 1), [[0.75, 0.75]]);
    expectShape(solo({ channel, layer: notes }, 1), [[0.75, 0.25]]);
  });
});

test.each([
  ['velocity, squared', { layer: 'notedv PITCH_A4, 96, 64' }, (64 / 127) ** 2],
  ['channel volume, squared', { channel: 'vol 90' }, (90 / 127) ** 2],
  ['expression', { channel: 'volexp 64' }, 0.25],
  ['sequence volume and scale', { sequence: 'vol 100; volscale 100' }, (100 / 127) ** 4],
  ['gain', { channel: 'vol 64; gain 24' }, 1.5 * (64 / 127) ** 2],
  ['a softening mute', { sequence: 'mute; mutescale 64', channel: 'mutebhv 0x20' }, (64 / 127) ** 2],
  ['a mute that stops notes', { sequence: 'delay 10; mute' }, 0],
  [
    'the built-in short velocities',
    { channel: 'short', layer: 'ldshortvel 5; shortdvg PITCH_A4, 96' },
    (64 / 127) ** 2,
  ],
  [
    "the sequence's short velocities",
    {
      sequence: 'ldshortvelarr steps',
      channel: 'short',
      layer: 'ldshortvel 1; shortdvg PITCH_A4, 96',
      data: '.array steps\n.byte 0, 90',
    },
    (90 / 127) ** 2,
  ],
])('the level follows %s', (_, parts, level) => {
  expectShape(solo(parts), [[0.3, level]]);
});

test('a fade-out follows a square and ends the sequence', () => {
  const parts = { sequence: 'volmode 2, 180' };
  expectShape(solo(parts, 1), [
    [0.25, 0.5625],
    [0.5, 0.25],
  ]);
  expect(study(parts).seconds).toBeCloseTo(1, 1);
});

describe('pan', () => {
  const sides = (parts) => {
    const { left, right } = play(parts);
    return [left, right].map((side) => levelAt(side, 0.1) / LEVEL);
  };
  const equalPower = (pan) =>
    [Math.cos, Math.sin].map((curve) => expect.closeTo(curve((pan / 127) * (Math.PI / 2)), 1.7));

  test.each([0, 32, 64, 100, 127])('keeps the power equal at %d', (pan) => {
    expect(sides({ channel: `pan ${pan}` })).toEqual(equalPower(pan));
  });

  test('leaves the far side wholly silent', () => {
    expect(peak(play({ channel: 'pan 127' }).left)).toBe(0);
  });

  test("weighs the channel's against the layer's", () => {
    const layer = 'notepan 120; notedv PITCH_A4, 96, 127';
    expect(sides({ channel: 'pan 0; panweight 32', layer })).toEqual(equalPower(90));
  });

  test("is a drum's own unless the layer declines", () => {
    const channel = 'instr FONTANY_INSTR_DRUM; panweight 0';
    expect(sides({ channel, layer: 'notedv 3, 96, 127' })[1]).toBe(0);
    expect(sides({ channel, layer: 'nodrumpan; notepan 127; notedv 3, 96, 127' })[0]).toBe(0);
  });

  test('with effects on puts the far side in opposite phase', () => {
    const { left, right } = play({ channel: 'pan 0; effects 1, 0, 0, 0, 0, 0' });
    expect(peak(left)).toBeCloseTo(LEVEL * Math.SQRT1_2, 2);
    expect(peak(left.map((value, i) => value + 2 * right[i]))).toBeLessThan(0.001);
  });
});

describe('reverb', () => {
  const blip = 'notedv PITCH_A4, 4, 127';

  test('is an echo every 96 ms that loses five eighths each time', () => {
    expectShape(solo({ channel: 'reverb 64', layer: blip }), [
      [0.025, 1],
      [0.07, 0],
      [0.121, 0.5],
      [0.217, 0.1875],
      [0.313, 0.07],
    ]);
  });

  test("has a longer second room in Majora's Mask, and no third", () => {
    const echoes = (index, game) =>
      bursts(solo({ channel: `reverb 127; reverbidx ${index}`, layer: blip }, 0.5, { game }));
    expect(echoes(1, 'oot')[1][0]).toBeCloseTo(0.096, 2);
    expect(echoes(1, 'mm')[1][0]).toBeCloseTo(0.16, 2);
    expect(echoes(2, 'mm')).toHaveLength(1);
  });

  test('dies away to what rounding leaves in each of the two', () => {
    expect(peak(solo({ channel: 'reverb 127', layer: blip }, 2), 1.25) * LEVEL * 32768).toBeLessThanOrEqual(
      2,
    );
  });
});

describe('filters', () => {
  const through = (setting, semitones) => {
    const layer = `transpose ${semitones}; notedv PITCH_A4, 96, 127`;
    const level = (channel) =>
      peak(
        solo({
          channel: `instr FONTANY_INSTR_SINE; ${channel}`,
          layer,
          data: '.filter taps\nfilter 0, 0, 0, 0, 0, 0, 0, 0',
        }),
        0.1,
      );
    return level(setting) / level('');
  };

  test.each([
    ['ldfilter taps; filter 0, 0', 1, 1],
    ['ldfilter taps; filter 1, 0', 0.99, 0.14],
    ['ldfilter taps; filter 0, 15', 0.05, 0.21],
  ])('"%s" passes %d of 220 Hz and %d of 3.5 kHz', (setting, low, high) => {
    expect([through(setting, -24), through(setting, 24)]).toEqual(
      [low, high].map((gain) => expect.closeTo(gain, 1)),
    );
  });

  test('a comb filter adds the sound to a delayed copy', () => {
    const level = (pitch) =>
      peak(solo({ channel: 'combfilter 144, 32767', layer: `notedv ${pitch}, 96, 127` }), 0.1);
    // 72 samples are a quarter of a cycle of A2, and a whole one of A4.
    expect([level('PITCH_A2'), level('PITCH_A4')]).toEqual(
      [1.43, 1.99].map((gain) => expect.closeTo(gain, 1)),
    );
  });
});

describe("in Majora's Mask", () => {
  test('a loop with a count of 2 ends with its note, and the rest of the sample follows', () => {
    const parts = { channel: 'instr SF0_TAILED; releaserate 1', layer: 'notedv PITCH_A4, 48, 127' };
    const end = (game) => bursts(solo(parts, 2, { game })).at(-1)[1];
    expect(end('oot')).toBeGreaterThan(1.99);
    expect(end('mm')).toBeGreaterThan(48 * TICK + 0.19);
    expect(end('mm')).toBeLessThan(48 * TICK + 0.26);
  });

  test('samplestart skips the beginning of a sample', () => {
    const parts = { channel: 'instr SF0_BLIP; samplestart 0x10; .byte 0' };
    expect(bursts(solo(parts, 0.5, { game: 'mm' }))[0][1]).toBeCloseTo((8000 - 0x1000) / 32000, 2);
  });
});
