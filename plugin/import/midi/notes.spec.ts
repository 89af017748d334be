import fc from 'fast-check';
import { testFont } from '../../games/zelda/sequences/flow/testing/project';
import { control, hear, hearFile, marker, midiFile, note, outline, program, tempo } from './testing/songs';

const chord = (time, length, keys, options) => keys.map((key) => note(time, length, key, options));

describe('time', () => {
  it('plays each note for its length, with rests between', () => {
    const song = hear([
      note(0, 48, 60),
      note(48, 10, 62),
      note(96, 1, 64),
      note(400, 500, 65),
      note(70_000, 0, 67),
    ]);
    expect(outline(song)).toBe('0:60/48 48:62/10 96:64/1 400:65/500 70000:67/1');
    expect(song.end).toBe(70_001);
    expect(song.messages).toEqual([]);
  });

  it.each([24, 100, 256, 1000, 32767])('does not drift at %i units a beat', (ticksPerBeat) => {
    const times = Array.from({ length: 900 }, (_, i) => Math.round((i * ticksPerBeat) / 7));
    const { notes } = hearFile(midiFile([times.map((time) => note(time, 1, 60))], { ticksPerBeat }));
    expect(notes.length).toBe(times.length);
    for (const [i, { tick }] of notes.entries()) {
      expect(Math.abs(tick - (times[i] * 48) / ticksPerBeat)).toBeLessThan(0.501);
    }
  });

  it('follows changes of tempo from another track', () => {
    const { tempos } = hearFile(
      midiFile([[tempo(96, 90), tempo(100, 90.2), tempo(192, 133.4)], [note(0, 400, 60)]]),
    );
    expect(tempos).toEqual([
      { tick: 0, bpm: 120 },
      { tick: 96, bpm: 90 },
      { tick: 192, bpm: 133 },
    ]);
  });

  it('halves a tempo that the engine cannot reach, and the notes with it', () => {
    const song = hear([
      tempo(0, 224),
      tempo(96, 300),
      tempo(192, 100),
      [0, 96, 192].map((at) => note(at, 96, 60)),
    ]);
    expect(song.tempos).toEqual([
      { tick: 0, bpm: 224 },
      { tick: 96, bpm: 150 },
      { tick: 144, bpm: 100 },
    ]);
    expect(outline(song)).toBe('0:60/96 96:60/48 144:60/96');
  });

  it('reads SMPTE time as seconds', () => {
    const header = { ticksPerBeat: undefined, framesPerSecond: 25, ticksPerFrame: 40 };
    const song = hearFile(midiFile([[tempo(0, 60), note(1000, 500, 60)]], header));
    expect([outline(song), song.tempos]).toEqual(['96:60/48', [{ tick: 0, bpm: 120 }]]);
  });

  it('ends a note that is never released with the song, and one that is too long where it must', () => {
    expect(outline(hear([note(0, 1, 60)[0], note(0, 9, 50)[1], note(48, 48, 72)]))).toBe('0:60/96 48:72/48');
    const song = hear([note(0, 40_000, 60)]);
    expect(outline(song)).toBe('0:60/32767');
    expect(song.messages[0]).toContain(
      'midi-note-cut: channel 1: 1 note cut short, because a note lasts at most',
    );
  });
});

describe('pitch', () => {
  it('reaches every key that the engine has, and reports the rest', () => {
    const keys = [...Array(128).keys()];
    const song = hear(keys.map((key) => note(key * 48, 48, key)));
    expect(song.notes.map(({ key }) => key)).toEqual(keys.slice(10));
    expect(song.messages).toEqual([
      "midi-note-dropped: channel 1: 10 notes dropped, because the engine's notes run from Bb-1 to F10: bars 1-3",
    ]);
  });

  it('warns of notes that are too high for their sample', () => {
    const song = hear([note(0, 48, 84), note(192, 48, 85), note(400, 48, 90)], { highestNotes: [84 - 21] });
    expect(song.messages).toEqual([
      'midi-approximated: channel 1, from bar 2: SF0_P0 plays flat above C6, the highest note that its sample reaches',
    ]);
  });
});

describe('layers', () => {
  it('spreads notes that overlap, of one pitch too', () => {
    const song = hear([
      note(0, 100, 60),
      note(10, 100, 60),
      note(20, 100, 60),
      note(30, 10, 64),
      note(40, 5, 65),
    ]);
    expect(outline(song)).toBe('0:60/100 10:60/100 20:60/100 30:64/10 40:65/5');
    expect(song.losses).toEqual([]);
  });

  it('drops the quietest inner note of a chord of five, and names its bar and channel', () => {
    const waltz = { time: 0, type: 'timeSignature', numerator: 3, denominator: 4 };
    const on3 = (velocity) => ({ channel: 2, velocity });
    const song = hear([
      waltz,
      chord(288, 48, [48, 72], on3(10)),
      chord(288, 48, [60, 67], on3(90)),
      note(288, 48, 64, on3(50)),
    ]);
    expect(song.notes.map(({ key }) => key)).toEqual([72, 67, 60, 48]);
    expect(song.messages).toEqual([
      'midi-note-dropped: channel 3: 1 note dropped, because more start at once than the channel has layers: E4 in bar 3',
    ]);
    expect(song.text).toContain('//     bar 3: E4');
  });

  it('names the track too, in a file that has several', () => {
    const name = { time: 0, type: 'trackName', text: 'Fl\xc3\xbbte\x1b\n' };
    const song = hearFile(midiFile([[note(0, 9, 60)], [name, note(192, 9, 3), control(400, 65, 127)]]));
    expect(song.messages).toEqual([
      expect.stringMatching(/^midi-note-dropped: track 2 "Flûte", channel 1: .* in bar 2$/),
      'midi-approximated: ignored: portamento (track 2 "Flûte", from bar 3)',
    ]);
  });

  it('cuts the note that ends first to let a fifth one in', () => {
    const song = hear([chord(0, 200, [48, 55, 60]), note(0, 150, 64), note(96, 24, 72)]);
    expect(outline(song)).toBe('0:64/96 0:60/200 0:55/200 0:48/200 96:72/24');
    expect(song.messages).toEqual([
      'midi-note-cut: channel 1: 1 note cut short, to free a layer: E4 in bar 1',
    ]);
  });

  it('spills into a free channel, with the same settings, when asked', () => {
    const events = [
      control(0, 10, 20),
      chord(0, 48, [48, 52, 55, 60, 64, 67]),
      note(0, 48, 30, { channel: 1 }),
    ];
    const { notes, losses } = hear(events, { spill: true });
    expect(losses).toEqual([]);
    expect(notes.filter(({ channel }) => channel === 2)).toMatchObject([
      { key: 52, pan: 20 },
      { key: 48, pan: 20 },
    ]);
  });

  it('uses all sixteen channels, and warns that they crowd the engine', () => {
    const song = hear([...Array(16).keys()].map((channel) => chord(0, 48, [40, 45, 50, 55], { channel })));
    expect(song.notes.length).toBe(64);
    expect(song.messages.map((text) => text.split(',')[0])).toEqual([
      'midi-crowded: 64 notes sound at once',
      'midi-crowded: the song takes 64 layers',
    ]);
  });
});

describe('the sustain pedal', () => {
  const pedal = (from, to) => [control(from, 64, 127), control(to, 64, 0)];

  it('holds the notes that are released under it, until the key is struck again', () => {
    const song = hear([
      note(0, 10, 50),
      pedal(12, 100),
      note(20, 10, 60),
      note(40, 10, 60),
      note(90, 30, 64),
    ]);
    expect(outline(song)).toBe('0:50/10 20:60/20 40:60/60 90:64/30');
  });

  it('gives up the oldest note that it holds, but not the bass', () => {
    const song = hear([pedal(0, 200), [36, 55, 60, 64, 67].map((key, i) => note(i * 24, 12, key))]);
    expect(outline(song)).toBe('0:36/200 24:55/72 48:60/152 72:64/128 96:67/104');
  });
});

describe('drums', () => {
  const hit = (time, key) => note(time, 1, key, { channel: 9 });

  it('lets them ring, until a closed hat damps the open one', () => {
    const song = hear([hit(0, 49), hit(0, 46), hit(24, 42), hit(48, 36), hit(60, 87)]);
    expect(outline(song)).toBe('0:46/24 0:49/192 24:42/192 48:36/192 60:87/192');
    expect(song.notes.every(({ drum, panweight }) => drum && panweight === 0)).toBe(true);
  });

  it.each([
    [46, 44],
    [72, 71],
    [81, 80],
  ])('stops key %i dead at key %i, and lets a later one ring', (open, closed) => {
    const { notes } = hear([hit(0, open), hit(300, closed), hit(500, open)]);
    expect(notes.map(({ length, release }) => [length, release])).toEqual([
      [300, 250],
      [192, undefined],
      [192, undefined],
    ]);
  });

  it('knows the GS and GM2 ways to make a drum channel', () => {
    const rhythmPart = {
      time: 0,
      type: 'sysEx',
      data: [0x41, 0x10, 0x42, 0x12, 0x40, 0x11, 0x15, 2, 0x18, 0xf7],
    };
    const notes = [0, 1, 2].map((channel) => note(0, 9, 36, { channel }));
    expect(hear([notes, rhythmPart, control(0, 0, 120, 1)]).notes.map(({ drum }) => drum)).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('finds a drum by its name or its kin, and drops what has none', () => {
    const font = testFont('Kit', 1, {
      drums: { 0: 'BigKick_C4', 1: 'BigKick_DF4', 2: 'HIHAT_C4', 15: 'SNARE_C4' },
    });
    const song = hear(
      [36, 38, 46, 72].map((key, i) => hit(i * 192, key)),
      { font },
    );
    expect(song.notes.map(({ key }) => key - 21)).toEqual([0, 15, 2]);
    expect(song.messages).toEqual([
      'midi-note-dropped: channel 10: 1 note dropped, because the soundfont has no such drum: key 72 in bar 4',
      'midi-sound-replaced: drum key 36 plays SF1_BigKick_C4, drum key 38 plays SF1_SNARE_C4, drum key 46 plays SF1_HIHAT_C4',
    ]);
    expect(hear([hit(0, 72)], { font, drums: ['72=HIHAT'] })).toMatchObject({
      notes: [{ key: 23 }],
      messages: [],
    });
  });
});

describe('programs', () => {
  const instrumentsFor = (programs, instruments, options) => {
    const events = programs.map((number, i) => [program(i * 48, number), note(i * 48, 48, 60)]);
    return hear(events, { font: testFont('Band', 1, { instruments }), ...options }).notes.map(
      ({ instr }) => instr,
    );
  };

  it('prefers the slot of that number, then a name, then a kindred name', () => {
    const instruments = { 0: 'KEYS', 1: 'SLAP_BASS', 2: 'THING', 3: 'FLUTE' };
    expect(instrumentsFor([2, 1, 33, 65, 25], instruments)).toEqual([2, 0, 1, 3, 0]);
  });

  it('keeps each program in its own slot on a General MIDI font, whatever its name suggests', () => {
    const odd = {
      43: 'CONTRABASS',
      69: 'ENGLISH_HORN',
      87: 'BASS_LEAD',
      91: 'SPACE_VOICE',
      109: 'BAGPIPE',
      110: 'FIDDLE',
    };
    const rivals = { 40: 'VIOLIN', 68: 'OBOE', 81: 'SAW', 89: 'WARM_PAD', 107: 'KOTO' };
    const programs = Object.keys(odd).map(Number);
    expect(instrumentsFor(programs, { ...odd, ...rivals })).toEqual(programs);
    for (const each of programs)
      expect(instrumentsFor([each], { [each]: odd[each], ...rivals })).toEqual([each]);
    expect(instrumentsFor([88], { ...odd, ...rivals, 88: 'BELL_CHOIR' })).toEqual([88]);
  });

  it('plays two programs that start on one tick', () => {
    const events = [note(0, 9, 60), program(1, 5), note(1, 9, 64)];
    const song = hearFile(midiFile([events], { ticksPerBeat: 480 }));
    expect([song.notes.map(({ key, instr }) => [key, instr]), song.messages]).toEqual([
      [
        [64, 5],
        [60, 0],
      ],
      [],
    ]);
  });

  it('deals out instruments whose names say nothing', () => {
    expect(instrumentsFor([40, 56, 40, 73], { 0: 'INST_0', 1: 'INST_1' })).toEqual([0, 1, 0, 0]);
  });

  it("takes the user's choice by name, macro or number", () => {
    const programs = ['0=B', '1=SF1_A', ' 2 = 7'];
    expect(instrumentsFor([0, 1, 2], { 0: 'A', 1: 'B', 7: 'C' }, { programs })).toEqual([1, 0, 7]);
  });

  it('applies a change on a later track to the notes at the same instant', () => {
    expect(hearFile(midiFile([[note(0, 9, 60)], [program(0, 5)]])).notes[0].instr).toBe(5);
  });
});

describe('loops', () => {
  const tune = [note(0, 48, 60), note(96, 48, 62), note(192, 48, 64)];

  it.each([
    ['loopStart', [marker(96, 'loopStart'), marker(288, 'loopEnd')]],
    ['Loop Start', [marker(96, ' Loop Start\0'), marker(288, 'loop_end')]],
    ['brackets', [marker(96, '['), marker(288, ']')]],
    ['EMIDI', [control(96, 116, 0), control(288, 117, 127)]],
    [
      "SEQ64's sections",
      [marker(0, 'Section 0'), marker(96, 'Section 1'), marker(192, 'Section 2'), marker(288, '')],
    ],
    ["SEQ64's controller", [control(0, 115, 0), control(96, 115, 1), marker(288, '')]],
    ['any that starts with "loop"', [marker(96, 'Loop from here'), marker(288, '')]],
    ['a start, among sections', [marker(48, 'Section 1'), marker(96, 'loopStart'), marker(288, '')]],
    ['RPG Maker', [control(96, 111, 0), marker(288, 'the end of the track')]],
  ])('repeats between markers: %s', (_, markers) => {
    const song = hear([tune, markers], { ticks: 500 });
    expect(outline(song)).toBe('0:60/48 96:62/48 192:64/48 288:62/48 384:64/48 480:62/48');
    expect(song.loop).toEqual({ from: 1, to: 2 });
  });

  it('repeats all of a song of one section, and takes no lyric for a section', () => {
    expect(outline(hear([tune, marker(0, 'Section 0')], { ticks: 241 }))).toMatch(/ 240:60/);
    expect(hear([tune, { time: 96, type: 'text', text: 'Loopy lyrics' }]).loop).toBeUndefined();
  });

  it('loops a whole song at the bar line when asked, and ignores markers when asked', () => {
    expect(outline(hear([note(0, 40, 60), note(200, 185, 62)], { loop: true, ticks: 400 }))).toBe(
      '0:60/40 200:62/184 384:60/40',
    );
    expect(hear([tune, marker(96, 'loopStart')], { loop: false })).toMatchObject({
      end: 240,
      loop: undefined,
    });
  });

  it('plays a note that is held into the loop once, and reports those after its end', () => {
    const song = hear([note(0, 150, 40), tune, marker(96, 'loopStart'), marker(192, 'loopEnd')], {
      ticks: 300,
    });
    expect(outline(song)).toBe('0:60/48 0:40/150 96:62/48 192:62/48 288:62/48');
    expect(song.messages[0]).toContain(
      '1 note dropped, because the song loops before it gets there: E4 in bar 2',
    );
  });

  it('starts each round with the tempo, settings and transposition of the first', () => {
    const changes = [
      tempo(150, 60),
      program(150, 3),
      control(150, 7, 20),
      control(150, 91, 9),
      note(150, 9, 110),
    ];
    const song = hear([note(0, 9, 30), note(100, 9, 30), changes, marker(96, '['), marker(192, ']')], {
      ticks: 250,
    });
    const [, first, , second] = song.notes;
    expect(second).toEqual({ ...first, tick: 196 });
    expect(song.tempos.at(-2)).toEqual({ tick: 192, bpm: 120 });
  });
});

it('plays any music as it was written, round after round', () => {
  const event = fc.record({
    gap: fc.constantFrom(0, 0, 12, 24, 300),
    length: fc.constantFrom(1, 12, 20, 290),
    key: fc.integer({ min: 10, max: 127 }),
  });
  const phrases = fc.array(fc.array(event, { minLength: 1, maxLength: 6 }), { minLength: 3, maxLength: 3 });
  const order = fc.array(fc.nat(2), { minLength: 1, maxLength: 40, size: 'max' });
  const property = fc.property(phrases, order, fc.nat(100), (parts, indices, percent) => {
    let time = 0;
    const written = indices
      .flatMap((i) => parts[i])
      .map(({ gap, length, key }) => ({ tick: (time += gap), length, key }));
    // Notes of one key pair with their releases in order, so only the starts are compared.
    const [start, end] = [Math.floor((time * percent) / 100), time + 300];
    const events = [
      written.map(({ tick, length, key }) => note(tick, length, key)),
      marker(start, '['),
      marker(end, ']'),
    ];
    const song = hear(events, { ticks: 2 * end - start });
    const dropped = song.losses.filter(({ cause }) => cause === 'chord');
    const round = (notes) =>
      notes.flatMap(({ tick, key }) => [
        `${tick}:${key}`,
        ...(tick >= start ? [`${tick + end - start}:${key}`] : []),
      ]);
    expect([...song.notes.map(({ tick, key }) => `${tick}:${key}`), ...round(dropped)].sort()).toEqual(
      round(written).sort(),
    );
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
});
