import { mixDown, spanOf } from '../../../audio/player/mixdown';
import { Renderer } from '../../../audio/player/renderer';
import { peak } from './testing/measure';
import { open, play, song, study } from './testing/studio';

const near = (seconds) => expect.closeTo(seconds, 1.6);
const beats = (count) => `loop ${count}; notedvg PITCH_A4, 48, 100, 128; loopend`;

/** A sequence that is left with nothing to do, while its channel runs `channel`. */
const parked = (channel, layer) => song({ sequence: '1: delay 32000; rjump 1b', channel, layer });

test('lists the notes, and ends when the last has died away', () => {
  const layer =
    'ldelay 48; notedvg PITCH_C4, 96, 90, 128; instr FONTANY_INSTR_DRUM; notedv 3, 48, 127; instr 0; releaserate 191; notedv PITCH_A4, 48, 1';
  expect(study({ sequence: 'delay 240; end', layer })).toEqual({
    notes: [
      {
        channel: 0,
        start: near(0.5),
        end: near(1),
        pitch: 60,
        kind: 'instrument',
        font: 0,
        program: 0,
        velocity: 90,
        dropped: false,
      },
      {
        channel: 0,
        start: near(1.5),
        end: near(2),
        pitch: 24,
        kind: 'drum',
        font: 0,
        program: 127,
        velocity: 127,
        dropped: false,
      },
      {
        channel: 0,
        start: near(2),
        end: near(2.5),
        pitch: 69,
        kind: 'instrument',
        font: 0,
        program: 0,
        velocity: 1,
        dropped: false,
      },
    ],
    seconds: expect.closeTo(3.5, 1),
    endless: false,
    peakVoices: 1,
    messages: [],
  });
});

describe('finds the loop', () => {
  test.each([
    [
      'of a jump after an introduction',
      song({ sequence: 'delay 96; 1: ldchan 0, voice; delay 192; jump 1b', layer: beats(4) }),
      1,
      3,
    ],
    ['of a channel', parked('1: ldlayer 0, tune; delay 144; rjump 1b', beats(3)), 0, 1.5],
    [
      'of layers of different lengths',
      parked(
        'ldlayer 1, other; 1: delay 999; rjump 1b',
        'notedv 9, 48, 9; rjump tune; other: notedv 9, 72, 9; rjump other',
      ),
      0,
      1.5,
    ],
  ])('%s', (_, source, start, end) => {
    expect(study(source)).toMatchObject({ loop: { start: near(start), end: near(end) }, seconds: near(end) });
  });

  test('of a sequence that runs itself', () => {
    const source = song({ sequence: 'delay 96; runseq 255, 0', layer: beats(2) });
    const { start, end } = study(source, { others: [source] }).loop;
    // The next one takes two updates to reach its first tick.
    expect(end - start).toEqual(near(1 + 2 / 179.5));
  });

  test('of a song with random touches', () => {
    const channel = 'rand 127; stseq 0, 1f + 1; 1: pan 0';
    const source = song({ sequence: '1: ldchan 0, voice; delay 96; jump 1b', channel, layer: beats(2) });
    expect(study(source).loop).toEqual({ start: 0, end: near(1) });
  });

  test('of nothing in a song that counts its repeats in a port', () => {
    const sequence = 'ldi 3; 1: stio 4; ldchan 0, voice; delay 96; ldio 4; sub 1; bgez 1b; end';
    const analysis = study({ sequence, layer: beats(2) });
    expect(analysis.loop).toBeUndefined();
    expect(analysis.notes).toHaveLength(8);
  });
});

test('a sequence that waits for the game ends with its last sound', () => {
  const analysis = study(parked('1: delay1; ldio 0; rbltz 1b', beats(1)));
  expect(analysis).toMatchObject({ seconds: near(0.51), endless: false });
  expect(analysis.loop).toBeUndefined();
});

test('a note that never fades makes a sequence endless', () => {
  expect(study({ channel: 'releaserate 0', layer: beats(1) }).endless).toBe(true);
  expect(study({ sequence: 'delay 9; stop' }).endless).toBe(true);
});

test('the search ends at its horizon', () => {
  expect(study({ layer: beats(20) }, { horizon: 2 })).toMatchObject({ endless: true, seconds: near(2) });
});

const busy = `
.sequence top
  initchan 3; vol 100
1: ldchan 0, one; ldchan 1, two; delay 96; jump 1b
.channel one
  noshort; instr SF0_SWELL; reverb 90; vibdepth 20; randvel 40; ldlayer 0, tune; delay 96; end
.channel two
  noshort; instr FONTANY_INSTR_SAWTOOTH; pan 20; vol 60; reverb 50; reverbidx 1; ldlayer 0, tune; delay 96; end
.layer tune
  notedv PITCH_C4, 30, 100; notedvg PITCH_G4, 66, 80, 40; end`;

describe('a renderer', () => {
  const whole = play(busy, 4);
  const difference = (a, b) => peak(a.map((value, i) => value - b[i]));

  test('gives the same sound in blocks of any size', () => {
    const renderer = new Renderer(...open(busy));
    const [left, right] = [0, 1].map(() => new Float32Array(whole.left.length));
    for (let at = 0, size = 1; at < left.length; at += size, size += 37) {
      renderer.read(left.subarray(at, at + size), right.subarray(at, at + size));
    }
    expect(peak(left)).toBeGreaterThan(0.1);
    expect([difference(left, whole.left), difference(right, whole.right)]).toEqual([0, 0]);
  });

  test('seeks to the very sound that it would have reached, echoes included', () => {
    const renderer = new Renderer(...open(busy));
    const [left, right] = [0, 1].map(() => new Float32Array(16000));
    renderer.seek(3.3);
    renderer.read(left, right);
    expect(difference(left, whole.left.subarray(105600))).toBeLessThan(2 / 32768);
  });

  test('gives stems that add up to the mix', () => {
    const [first, second] = [0, 1].map((channel) => play(busy, 4, { channels: [channel] }).left);
    expect(Math.min(peak(first), peak(second))).toBeGreaterThan(0.02);
    expect(
      difference(
        first.map((value, i) => value + second[i]),
        whole.left,
      ),
    ).toBeLessThan(1 / 32768);
  });
});

describe('a mixdown', () => {
  const looping = { loop: { start: 10, end: 30 }, seconds: 30, endless: false };

  test.each([
    [looping, {}, { from: 0, to: 35, fade: 5 }],
    [looping, { loops: 3, fade: 2, from: 4 }, { from: 4, to: 72, fade: 2 }],
    [looping, { seconds: 7, from: 100 }, { from: 100, to: 107, fade: 0 }],
    [{ seconds: 8, endless: false }, { loops: 3 }, { from: 0, to: 9.2, fade: 0 }],
    [{ seconds: 1800, endless: true }, { from: 5 }, { from: 5, to: 70, fade: 5 }],
  ])('takes its span from the analysis and the options: %#', (analysis, length, span) => {
    expect(spanOf(analysis, length)).toEqual(span);
  });

  test('fades along a square', () => {
    const [left] = mixDown(new Renderer(...open({ channel: 'pan 0' })), { from: 0, to: 2, fade: 1 }).channels;
    expect(left).toHaveLength(64000);
    expect([0.9, 1.5, 1.99].map((time) => peak(left, time, time + 0.003) / 16384)).toEqual(
      [1, 0.25, 0].map(near),
    );
  });

  test('clips, and says by how much', () => {
    const source = { channel: 'pan 0; ldlayer 1, tune; ldlayer 2, tune' };
    const mixdown = mixDown(new Renderer(...open(source)), { from: 0, to: 0.1, fade: 0 });
    expect(mixdown.peak).toBeCloseTo(1.5, 1);
    expect(mixdown.clipped).toBeGreaterThan(1000);
    expect([Math.min(...mixdown.channels[0]), Math.max(...mixdown.channels[0])]).toEqual([-32768, 32767]);
  });
});
