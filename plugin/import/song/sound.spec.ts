import { frequencyToMidi } from '../../audio/samples/notes';
import { bursts, frequencies, levelAt, peak } from '../../games/zelda/driver/testing/measure';
import { adsr, levelOf, stepped, WAVES } from './song';
import { hearSong, noteOf, pitchAt, songOf, testTarget } from './testing/hear';

const curve = (...pairs) => pairs.map(([at, value]) => ({ at, value }));
const change = (tick, level, value, over) => ({ tick, level, value, over });
const near = (actual, expected, error) => {
  expect(actual).toBeGreaterThanOrEqual(expected - error);
  expect(actual).toBeLessThanOrEqual(expected + error);
};

/** As an engine whose layers can choose neither an envelope nor a fine pitch. */
const plainLayers = {
  ...testTarget,
  spell: { ...testTarget.spell, layerPatch: undefined, detune: undefined },
};

describe.each([
  ['oot', {}],
  ['mm', { game: 'mm' }],
  ['a target with plain layers', { target: plainLayers }],
])('in %s', (_, options) => {
  function left(notes, seconds, { changes = [], ...more } = {}) {
    const song = hearSong(songOf([{ notes, changes }], more), options);
    expect(song.messages).toEqual([]);
    return song.render(seconds).left;
  }

  it('tunes each note finely, on top of the bend', () => {
    const sound = left([noteOf(0, 20, 69.3), noteOf(20, 20, 68.6), noteOf(40, 20, 69)], 0.6, {
      changes: [change(0, 'bend', 0.5)],
    });
    [69.8, 69.1, 69.5].forEach((key, i) => near(pitchAt(sound, 0.1 + 0.2 * i, 0.1), key, 0.02));
  });

  it('slurs a legato note, and attacks the next', () => {
    const swell = { sound: { name: 'swell' } };
    const notes = [
      noteOf(0, 50, 69, swell),
      noteOf(50, 40, 72, { ...swell, legato: true }),
      noteOf(90, 1, 72, { ...swell, legato: true }),
    ];
    const sound = left(notes, 0.9);
    near(pitchAt(sound, 0.6), 72, 0.02);
    near(levelAt(sound, 0.6) / levelAt(sound, 0.3), 2, 0.1);
    const envelope = adsr(0.5, 0, 1, 0);
    const apart = left(
      [
        noteOf(0, 20, 69, { envelope }),
        noteOf(20, 20, 69, { envelope, legato: true }),
        noteOf(40, 20, 69, { envelope }),
      ],
      0.6,
    );
    near(levelAt(apart, 0.5) / levelAt(apart, 0.1), 1, 0.1);
  });

  it.each([12, -12, 30, 0.7, -2.5])('glides %d semitones in a straight line, with no gap', (rise) => {
    const sound = left([noteOf(0, 100, 60, { pitches: curve([10, 0], [70, rise]) })], 1);
    for (const time of [0.15, 0.27, 0.4, 0.53, 0.65])
      near(pitchAt(sound, time), 60 + (rise * (time - 0.1)) / 0.6, 0.15 + Math.abs(rise) / 60);
    near(pitchAt(sound, 0.85, 0.2), 60 + rise, 0.02);
    expect(bursts(sound)).toHaveLength(1);
  });

  it('plays an arpeggio and a volume curve together', () => {
    const pitches = stepped(curve([0, 0], [10, 4], [20, 7.25], [30, 0]));
    const sound = left([noteOf(0, 60, 69, { pitches, volumes: curve([0, 1], [50, 0.2]) })], 0.6);
    [69, 73, 76.25, 69].forEach((key, i) => near(pitchAt(sound, 0.05 + 0.1 * i), key, 0.03));
    const full = levelAt(left([noteOf(0, 20, 69)], 0.2), 0.1);
    near(levelAt(sound, 0.25) / full, 0.6, 0.05);
    near(levelAt(sound, 0.55) / full, 0.2, 0.01);
  });

  it("follows an envelope, and then the instrument's own", () => {
    const sound = left([noteOf(0, 60, 69, { envelope: adsr(0.2, 0.2, 0.5, 0.4) }), noteOf(100, 20, 69)], 1.2);
    const full = levelAt(sound, 1.03);
    [
      [0.1, 0.5],
      [0.2, 1],
      [0.3, 0.75],
      [0.5, 0.5],
      [0.7, 0.25],
      [0.85, 0],
    ].forEach(([time, level]) => near(levelAt(sound, time) / full, level, 0.05));
  });

  it.each([36, 60, 81, 100])('plays a wave at the written key %d', (key) => {
    near(pitchAt(left([noteOf(0, 30, key, { sound: { wave: 'sine' } })], 0.3), 0.15, 0.2), key, 0.02);
  });

  it('starts each round with the settings of the first', () => {
    const notes = [
      noteOf(0, 20, 69),
      noteOf(20, 20, 69),
      noteOf(40, 20, 69.4, { envelope: adsr(0, 0, 0.25, 0) }),
    ];
    const sound = left(notes, 0.8, { loopStart: 20, loopEnd: 60, volumes: [{ tick: 45, value: 90 }] });
    near(pitchAt(sound, 0.7, 0.1), 69, 0.02);
    near(levelAt(sound, 0.7) / levelAt(sound, 0.3), 1, 0.02);
  });
});

const render = (part, seconds, more) => hearSong(songOf([part], more)).render(seconds);

it('has every wave', () => {
  const notes = WAVES.map((wave, i) => noteOf(10 * i, 5, 60, { sound: { wave } }));
  expect(bursts(render({ notes }, 0.8).left, 0.01)).toHaveLength(WAVES.length);
});

it('plays a vibrato of the given depth and rate, after its delay', () => {
  const changes = [
    change(0, 'vibratoDepth', 1),
    change(0, 'vibratoRate', 4),
    change(0, 'vibratoDelay', 0.27),
  ];
  const { left } = render({ notes: [noteOf(0, 140, 69)], changes }, 1.4);
  const keys = (from, to) => frequencies(left, from, to).map(frequencyToMidi);
  near(Math.max(...keys(0.05, 0.25)), 69, 0.05);
  const swings = keys(0.35, 1.35);
  near(Math.max(...swings), 70, 0.08);
  near(Math.min(...swings), 68, 0.08);
  const sides = swings.filter((key) => Math.abs(key - 69) > 0.5).map((key) => key > 69);
  near(sides.filter((side, i) => i > 0 && side !== sides[i - 1]).length, 8, 1);
});

it('fades a part and the whole song, and ends a fade at the next change', () => {
  const changes = [change(0, 'volume', 127), change(10, 'volume', 0, 40), change(30, 'volume', 127, 20)];
  const { left } = render({ notes: [noteOf(0, 100, 69)], changes }, 1, {
    volumes: [{ tick: 60, value: levelOf(0.25), over: 20 }],
  });
  const full = levelAt(left, 0.05);
  [
    [0.31, 0.25],
    [0.55, 1],
    [0.71, 0.56],
    [0.9, 0.25],
  ].forEach(([time, level]) => near(levelAt(left, time) / full, level, 0.05));
});

it('pans by part or by note, and sends to the reverb', () => {
  const byPart = render({ notes: [noteOf(0, 20, 69)], changes: [change(0, 'pan', 127)] }, 0.2);
  expect(peak(byPart.left)).toBeLessThan(peak(byPart.right) / 50);
  const { left, right } = render(
    { notes: [noteOf(0, 20, 69, { pan: 0, voice: 0 }), noteOf(0, 20, 76, { pan: 127, voice: 1 })] },
    0.2,
  );
  near(pitchAt(left, 0.1), 69, 0.02);
  near(pitchAt(right, 0.1), 76, 0.02);
  const tail = (send) =>
    peak(render({ notes: [noteOf(0, 20, 69)], changes: [change(0, 'reverb', send)] }, 0.4).left, 0.23);
  expect(tail(0)).toBe(0);
  expect(tail(100)).toBeGreaterThan(0.01);
});

it('gives four voices of one part their own sounds, on one tick', () => {
  const sounds = [{ instrument: 0 }, { wave: 'square' }, { name: 'Left' }, { name: 'SWELL' }];
  const song = hearSong(
    songOf([{ notes: sounds.map((sound, voice) => noteOf(0, 20, 60, { sound, voice })) }]),
  );
  expect(song.study().notes.map(({ kind }) => kind)).toEqual(['instrument', 'wave', 'drum', 'instrument']);
  expect([song.messages, song.study().messages]).toEqual([[], []]);
});

it('stops an open hat at the closed one, however slow its release, and across the loop', () => {
  const hit = (start, drum) => noteOf(start, 1, drum, { sound: { drum }, velocity: drum === 46 ? 127 : 1 });
  const song = songOf([{ notes: [hit(0, 42), hit(5, 46), hit(12, 44), hit(32, 46)] }], { loopEnd: 40 });
  const { text, render } = hearSong(song, { drums: ['42=LEFT', '44=LEFT', '46=LEFT'] });
  expect(text).toMatch(/legato\n.*\n +releaserate +250\n +nolegato/);
  const [first, second] = bursts(render(0.44).left);
  near(first[1], 0.14, 0.012);
  near(second[1], 0.42, 0.012);
});
