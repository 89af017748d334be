import fc from 'fast-check';
import { adsr } from './song';
import { hearSong, noteOf, songOf, testTarget } from './testing/hear';

describe('time', () => {
  it.each([62.5, 100.3, 30.5, 224.4, 449.3])('does not drift at %d beats a minute', (bpm) => {
    const beats = [0, 1, 20, 37, 61];
    const song = songOf([{ notes: beats.map((beat) => noteOf(24 * beat, 6, 60)) }], {
      ticksPerBeat: 24,
      tempos: [{ tick: 0, bpm }],
    });
    const { notes } = hearSong(song).study();
    expect(notes).toHaveLength(beats.length);
    notes.forEach(({ start }, i) =>
      expect(Math.abs(start - notes[0].start - (beats[i] * 60) / bpm)).toBeLessThan(0.035),
    );
  });

  it("counts bars by the song's own meters, and repeats its loop", () => {
    const more = { ticksPerBeat: 4, meters: [{ tick: 0, ticksPerBar: 12 }], loopStart: 12, loopEnd: 36 };
    const song = hearSong(songOf([{ notes: [noteOf(0, 4, 60), noteOf(12, 4, 62)] }], more));
    expect(song.loop).toEqual({ from: 2, to: 3 });
    const { start, end } = song.study().loop;
    expect((end - start) / 2.88).toBeCloseTo(Math.round((end - start) / 2.88), 1);
  });
});

describe('messages', () => {
  const place = { file: 'tune.txt', line: 7, column: 3 };

  it('point at the line and column, and name the part and the bar', () => {
    const notes = [noteOf(0, 9, 60), noteOf(400, 9, 2, { origin: { place } })];
    const omissions = [1, 2].map((line) => ({
      what: 'the echo filter',
      tick: 200,
      origin: { place: { ...place, line } },
    }));
    const { log } = hearSong(songOf([{ name: '#3', notes }], { omissions }));
    expect(log.items).toMatchObject([
      {
        code: 'song-note-dropped',
        message: expect.stringMatching(/^#3: 1 note dropped.* D-1 in bar 3$/),
        place,
      },
      { code: 'song-approximated', message: 'ignored: the echo filter (from bar 2)', place: { line: 1 } },
    ]);
  });

  it('tell what the engine cannot follow', () => {
    const origin = { place };
    const notes = [
      noteOf(0, 9, 20, {
        pitches: [
          { at: 0, value: 0 },
          { at: 8, value: -40 },
        ],
        origin,
      }),
    ];
    const changes = [{ tick: 0, level: 'vibratoRate', value: 40, origin }];
    const { log, messages } = hearSong(songOf([{ notes, changes }]));
    expect(messages).toEqual([
      expect.stringContaining("slides beyond the engine's reach"),
      expect.stringContaining('vibrato is faster'),
    ]);
    expect(log.items).toMatchObject([{ place }, { place }]);
  });

  it('tell what a target with plain layers cannot keep apart', () => {
    const target = {
      ...testTarget,
      spell: { ...testTarget.spell, layerPatch: undefined, detune: undefined },
    };
    const notes = [noteOf(0, 9, 60.3), noteOf(0, 9, 64, { sound: { instrument: 1 } })];
    expect(hearSong(songOf([{ notes }]), { target }).messages).toEqual([
      expect.stringContaining('all play the same instrument'),
      expect.stringContaining('share one fine pitch'),
    ]);
  });

  it('name the stand-ins, and a choice that does nothing', () => {
    const notes = [{ instrument: 30 }, { name: 'Lead' }, { name: 'other' }].map((sound, i) =>
      noteOf(9 * i, 9, 60, { sound }),
    );
    expect(hearSong(songOf([{ notes }]), { programs: ['lead=SWELL', 'laed=TONE'] }).messages).toEqual([
      'song-sound-replaced: instrument 30 plays SF0_TONE, instrument other plays SF0_SWELL',
      'song-option: --programs chooses a sound for "laed", and the song has none of that name',
    ]);
  });

  it('count the notes of a part that gets no channel', () => {
    const parts = Array.from({ length: 18 }, (_, i) => ({
      notes: i === 4 ? [] : [noteOf(9 * i, 9, 60 + i)],
    }));
    const song = hearSong(songOf(parts));
    expect(song.study().notes.at(-1)).toMatchObject({ channel: 4, pitch: 76 });
    expect(song.messages).toEqual([
      expect.stringContaining('channel 18: 1 note dropped, because the engine has only 16'),
    ]);
  });
});

describe('thinning', () => {
  let seed = 1;
  const random = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const notes = Array.from({ length: 400 }, (_, i) =>
    noteOf(24 * i, 20 + random(3), 60 + (i % 8), { velocity: 96 + random(6) }),
  );
  const changes = Array.from({ length: 121 }, (_, tick) => ({ tick, level: 'expression', value: 7 + tick }));
  const song = songOf([{ notes, changes }]);

  it('keeps every note in its place, and states the saving and the loss', () => {
    const [whole, thin] = [false, true].map((thin) => hearSong(song, { room: 0x200, thin }));
    expect(whole.messages).toEqual([expect.stringContaining('song-too-big')]);
    expect(thin.size).toBeLessThanOrEqual(0x200);
    const stated =
      /^song-thinned: thinned from (\w+) to (\w+) bytes: the velocity of (\d+) notes moved by up to ([\d.]+) dB; .* up to (\d) ticks?; \d+ changes of controllers left out$/;
    const [from, to, count, decibels, ticks] = stated.exec(thin.messages.join()).slice(1).map(Number);
    expect([from, to]).toEqual([whole.size, thin.size]);

    const [before, after] = [whole, thin].map((each) => each.study().notes);
    expect(after.map(({ start, pitch }) => [start, pitch])).toEqual(
      before.map(({ start, pitch }) => [start, pitch]),
    );
    const moves = after.map(({ velocity }, i) => Math.abs(40 * Math.log10(velocity / before[i].velocity)));
    expect(moves.filter(Boolean)).toHaveLength(count);
    expect(Math.max(...moves)).toBeCloseTo(decibels, 1);
    expect(Math.max(...after.map(({ end }, i) => Math.abs(end - before[i].end)))).toBeLessThan(
      0.01 * ticks + 0.006,
    );
    expect(thin.text).toMatch(/volexp +128/);
  });

  it('leaves a song that fits alone', () => {
    expect(hearSong(song, { room: 0x3800, thin: true }).text).toBe(hearSong(song).text);
  });
});

it('compiles any song to a sequence of the stated size, that plays and keeps time', () => {
  const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
  const curve = (value) =>
    fc
      .array(fc.record({ at: fc.nat(40), value }), { maxLength: 4 })
      .map((points) => points.sort((a, b) => a.at - b.at));
  const note = fc.record({
    start: tenths(0, 90),
    length: fc.nat(40),
    key: tenths(22, 120),
    sound: fc.constantFrom({ instrument: 0 }, { instrument: 0 }, { wave: 'sine' }, { name: 'LEFT' }),
    voice: optional(fc.nat(5)),
    legato: fc.boolean(),
    pitches: optional(curve(tenths(-30, 30))),
    volumes: optional(curve(tenths(0, 2))),
    envelope: optional(fc.constant(adsr(0.1, 0.1, 0.5, 0.1))),
    pan: optional(fc.nat(127)),
  });
  const property = fc.property(fc.array(note, { maxLength: 12 }), fc.nat(90), (list, loopStart) => {
    const notes = list.map(({ start, length, key, ...more }) => noteOf(start, length, key, more));
    const song = songOf([{ notes }, { notes: [noteOf(95, 1, 60)] }], { loopStart, loopEnd: 100 });
    const { loop, messages } = hearSong(song).study();
    expect(messages.filter(({ code }) => code !== 'play-too-high')).toEqual([]);
    const rounds = (loop.end - loop.start) / (1 - loopStart / 100);
    expect(Math.abs(rounds - Math.round(rounds))).toBeLessThan(0.1);
  });
  fc.assert(property, { seed: 3, numRuns: 100, endOnFailure: true });
});
