import { createHash } from 'node:crypto';
import { Renderer } from '../../../audio/player/renderer';
import { mixDown } from '../../../audio/player/mixdown';
import { transcribe } from '../../../audio/player/transcribe';
import { retailSetups } from '../budgets/retail';
import { Clock, NTSC, PAL } from './clock';
import { filterTaps } from './filter-taps';
import { bursts, centsOff, frequency, levelAt, peak } from './testing/measure';
import { LEVEL, open, play, study } from './testing/studio';

const mix = (source, to, options = {}) =>
  mixDown(new Renderer(...open(source, options), options), { from: 0, to, fade: 0 });

/** One channel for each pair of a channel's and a layer's instructions. */
const band = (...parts) => `
.sequence top
  initchan 15; vol 110; ${parts.map((_, i) => `ldchan ${i}, channel${i}`).join('; ')}; delay 192; end
${parts
  .map(
    ([channel, layer], i) => `
.channel channel${i}
  noshort; instr SF0_TONE; ldlayer 0, layer${i}; ${channel}; delay 500; end
.layer layer${i}
  ${layer}; end`,
  )
  .join('')}
.filter taps
  filter 0, 0, 0, 0, 0, 0, 0, 0`;

// These come from this player, while it was equal to the engine on all the corpus's reference renders.
test.each([
  [
    'pitches',
    [
      'vibdepth 30; bendfine 40',
      'portamento 0x81, 30, 99; notedv 50, 24, 99; transpose 20; notedv 58, 24, 70',
    ],
    '17b7c05e6c22',
  ],
  [
    'levels',
    [
      'instr SF0_SWELL; pan 20; effects 1, 0, 0, 0, 1, 1; reverb 80; delay 9; vol 77; pan 110',
      'notedvg 48, 40, 120, 60',
    ],
    '58f4a19a64af',
  ],
  [
    'effects',
    [
      'ldfilter taps; filter 5, 0; combfilter 32, 20000; gain 30; reverbidx 1; reverb 99; delay 9; filter 0, 3',
      'notedv 60, 30, 90',
    ],
    '1be99ba7d82f',
  ],
  [
    'waves and drums',
    [
      'instr 128; delay 23; instr 127',
      'legato; notedv 30, 12, 90; notedv 55, 12, 90; nolegato; notedv 3, 30, 127',
    ],
    '26aad03d1733',
  ],
])('the samples of %s stay as they are', (_, parts, hash) => {
  const { channels } = mix(band(parts), 0.6);
  expect(createHash('sha1').update(channels[0]).update(channels[1]).digest('hex').slice(0, 12)).toBe(hash);
});

test('frames and updates have the lengths of each television standard', () => {
  const lengths = (clock) =>
    Array.from({ length: 8 }, (_, i) => clock.firstSampleOf(i + 1) - clock.firstSampleOf(i));
  const [ntsc, pal] = [new Clock(32000, NTSC), new Clock(32000, PAL)];
  expect([ntsc.updatesPerMinute, lengths(ntsc)]).toEqual([10770, [176, 176, 176, 176, 176, 176, 184, 184]]);
  expect([pal.updatesPerMinute, lengths(pal)]).toEqual([11981, Array(8).fill(160)]);
  expect(pal.firstSampleOf(11981) / 32000).toBeCloseTo(60, 2);
});

test('a PAL version keeps pitch and tempo, and has slower envelopes', () => {
  const parts = { channel: 'pan 0; instr SF0_SWELL', layer: 'notedv PITCH_A4, 96, 127; notedv 1, 1, 1' };
  const { left } = play(parts, 1, { version: 'pal-1.0' });
  expect(centsOff(frequency(left), 440)).toBeLessThan(1);
  expect(study(parts, { version: 'pal-1.0' }).notes[1].start).toBeCloseTo(1, 1.7);
  expect(levelAt(left, 0.9) / LEVEL).toBeCloseTo(0.75, 1.7);
  expect(levelAt(play(parts, 1, { version: 'gc-eu' }).left, 0.9) / LEVEL).toBeCloseTo(0.9, 1.7);
});

describe('voices', () => {
  test('among equal priorities, a note that itself took a voice is cut first', () => {
    const part = (priority, wait) => [`notepri 1, ${priority}`, `ldelay ${wait}; notedv 40, 150, 100`];
    const source = band(part(2, 1), part(3, 10), part(3, 20), part(4, 60));
    const heard = (channel) => peak(play(source, 1, { voices: 2, channels: [channel] }).left, 0.8) > 0.01;
    expect([0, 1, 2, 3].map(heard)).toEqual([false, true, false, true]);
  });

  test('one whose sample has ended is free only from the next frame', () => {
    // The sample ends three updates before tick 25, whose scripts still run before the voice is freed.
    const dropped = (tick) =>
      study(band(['instr SF0_BLIP', 'notedv PITCH_A4, 99, 99'], ['', `ldelay ${tick}; notedv 40, 50, 99`]), {
        voices: 1,
      }).notes[1].dropped;
    expect([dropped(25), dropped(26)]).toEqual([true, false]);
  });
});

test('vibreset leaves a held note bent, and not the next', () => {
  const { left } = play(
    { channel: 'bend 127; delay 12; vibreset', layer: 'notedv PITCH_A4, 48, 127; notedv PITCH_A4, 48, 127' },
    1,
  );
  expect(centsOff(frequency(left, 0.2, 0.45), 880)).toBeLessThan(5);
  expect(centsOff(frequency(left, 0.6, 0.95), 440)).toBeLessThan(5);
});

test("with both cutoffs, Majora's Mask reads its band tables out of step, and Ocarina of Time averages", () => {
  expect(filterTaps(1, 2, true)).toEqual([-43, -716, -1205, 28210, -1205, -716, -43, 629]);
  expect(filterTaps(2, 1, true)).toEqual([687, 4058, 6599, 7544, 6599, 4058, 687, -2532]);
  expect(filterTaps(3, 9, true)).toEqual([3413, 690, -3385, 14754, -3385, 690, 3413, 3035]);
  expect(filterTaps(6, 5, true)).toEqual([4423, 10438, 4423, -3668, -3072, 0, -1914, -4609]);
  expect(filterTaps(7, 7, true)).toBeUndefined();
  expect(filterTaps(6, 5, false)).toEqual([-1277, 520, 3054, 17615, 3054, 520, -1277, -1322]);
  const level = (game) => mix(band(['ldfilter taps; filter 7, 7', 'notedv 40, 9, 99']), 0.1, { game }).peak;
  expect([level('oot') > 0.01, level('mm')]).toEqual([true, 0]);
});

describe('an audio spec', () => {
  const blip = { channel: 'pan 0; reverb 127; reverbidx 1', layer: 'notedv PITCH_A4, 4, 127' };
  const echoes = (side) => bursts(side, 0.01).map(([start]) => expect.closeTo(start, 2.2));
  const withReverb = (changes) => {
    const [spec] = retailSetups('oot');
    return { specs: [{ ...spec, reverbs: [spec.reverbs[0], { ...spec.reverbs[1], ...changes }] }] };
  };

  test('sets the voices', () => {
    expect(
      study({ layer: 'releaserate 1; loop 40; notedv PITCH_A4, 6, 20; loopend' }, { spec: 15 }).peakVoices,
    ).toBe(16);
  });

  test('sets the rate, at which notes stay in tune', () => {
    const { rate, channels } = mix({}, 1, { spec: 16 });
    expect([rate, channels[0].length]).toEqual([22050, 22050]);
    expect(centsOff((frequency(channels[0]) * 22050) / 32000, 440)).toBeLessThan(1);
  });

  test('can have a downsampled reverb that leaks to the other side', () => {
    const { left, right } = play(blip, 0.4, { spec: 7 });
    expect([0, 0.16, 0.32]).toEqual(echoes(left));
    expect([0.32]).toEqual(echoes(right));
    expect(centsOff(frequency(left, 0.165, 0.195), 440)).toBeLessThan(10);
  });

  test("of a project's own can have an early echo, or feed another reverb", () => {
    expect([0, 0.08]).toEqual(echoes(play(blip, 0.15, withReverb({ window: 80, subDelay: 40 })).left));
    const feeding = withReverb({ volume: 0, feedback: 0, mixInto: 0, mixStrength: 0x4000 });
    expect([0, 0.096]).toEqual(echoes(play(blip, 0.15, feeding).left));
  });

  test.each([
    [{ spec: 18 }, 'the specs are 0 to 17'],
    [withReverb({ downsample: 0 }), 'downsampled by 0'],
    [withReverb({ window: 0 }), 'a window of 0'],
    [withReverb({ lowPassLeft: 16 }), 'a cutoff above 15'],
  ])('that cannot be played is an error: %#', (options, message) => {
    expect(() => study({}, options)).toThrow(message);
  });
});

test('a transcript has the notes, settings and loop in ticks', () => {
  const source = `
.sequence top
  initchan 1; tempo 90; delay 6
1: ldchan 0, voice; delay 96; jump 1b
.channel voice
  noshort; instr SF0_HALF; pan 20; bend 0; ldlayer 0, tune; delay 24; bend 127; delay 99; end
.layer tune
  legato; notedv PITCH_C4, 48, 100; portamento 0x81, PITCH_C4, 128; notedvg PITCH_G4, 48, 80, 128; end`;
  const { notes, changes, ...rest } = transcribe(...open(source));
  expect(rest).toMatchObject({ ticksPerBeat: 48, loop: { start: 6, end: 102 }, ticks: 102, endless: false });
  expect(notes).toMatchObject([
    { start: 6, end: 54, pitch: 60, velocity: 100, font: 0, program: 3, pan: 20, slurred: false },
    {
      start: 54,
      end: 78,
      pitch: 67,
      slurred: true,
      slide: { from: 39, to: 46, seconds: expect.closeTo(1 / 3, 1) },
    },
  ]);
  const of = (name) =>
    changes.filter(({ control }) => control === name).map(({ tick, value }) => [tick, value]);
  expect([of('tempo'), of('pan'), of('bend')]).toEqual([
    [[0, 90]],
    [[6, 20]],
    [
      [6, 1],
      [30, 2],
    ],
  ]);
});
