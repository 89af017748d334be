import { bend, control, hear, note, parameter } from './testing/songs';

/** The channel's settings at a note that follows the events. */
const after = (events, options = {}) => hear([events, note(10, 9, 60, options)]).notes[0];

describe('levels', () => {
  it('starts as General MIDI does', () => {
    expect(after([])).toMatchObject({ vol: 100, volexp: 128, pan: 64, reverb: 0, bend: 0, velocity: 100 });
  });

  it('carries volume, expression, pan, reverb and modulation', () => {
    const events = [
      [7, 90],
      [11, 64],
      [10, 0],
      [91, 70],
      [1, 127],
    ].map(([type, value]) => control(1, type, value));
    expect(after(events)).toMatchObject({ vol: 90, volexp: 65, pan: 0, reverb: 70, vibdepth: 15 });
  });

  it('writes only the last value of a tick, and only if it differs', () => {
    const { changes } = hear([
      note(0, 99, 60),
      [
        [5, 1],
        [5, 80],
        [9, 80],
        [30, 81],
      ].map(([at, value]) => control(at, 7, value)),
    ]);
    const volumes = changes.filter(({ name }) => name === 'vol').map(({ tick, value }) => [tick, value]);
    expect(volumes).toEqual([
      [0, 100],
      [5, 80],
      [30, 81],
    ]);
  });

  it("moves a kit's middle to the channel's pan, and keeps some of its spread", () => {
    const { pan, panweight } = after([control(0, 10, 40, 9)], { channel: 9 });
    expect((pan * panweight + 64 * (128 - panweight)) >> 7).toBe(40);
    expect(panweight).toBeLessThan(64);
  });

  it('resets the controllers that General MIDI resets', () => {
    const events = [control(0, 7, 30), control(0, 11, 30), bend(0, 5000), control(5, 121, 0)];
    expect(after(events)).toMatchObject({ vol: 30, volexp: 128, bend: 0 });
  });

  it('ends held notes on "all notes off"', () => {
    expect(hear([note(0, 99, 60), control(20, 123, 0)]).notes[0].length).toBe(20);
  });

  it('turns a thick song down, unless its volume is given', () => {
    const tutti = [0, 1, 2, 3].map((channel) => [
      control(0, 7, 127, channel),
      note(0, 9, 60, { channel, velocity: 127 }),
    ]);
    expect(hear(tutti).volume).toBeLessThan(hear(tutti.slice(0, 1)).volume);
    expect(hear(tutti, { volume: 3 }).volume).toBe(3);
  });

  it('names what it ignores', () => {
    const { messages } = hear([note(0, 9, 60), control(0, 65, 127), control(0, 93, 0)]);
    expect(messages).toEqual(['midi-approximated: ignored: portamento']);
  });
});

describe('bends', () => {
  it.each([
    ['2 semitones by default', [bend(1, 8191)], 2, 0.01],
    ['half of that', [bend(1, -4096)], -1, 0.01],
    ['what RPN 0 says', [parameter(0, 0, 12), bend(1, 4096)], 6, 0.05],
    ['with its cents', [parameter(0, 0, 1, 50), bend(1, -8192)], -1.5, 0.01],
    ['a range that changes under a held wheel', [bend(0, -8192), parameter(1, 0, 7)], -7, 0.05],
    ['two octaves down', [parameter(0, 0, 24), bend(1, -8192)], -24, 0.01],
    [
      'not what an NRPN says',
      [parameter(0, 0, 2), control(1, 99, 1), control(1, 6, 12), bend(2, -8192)],
      -2,
      0.01,
    ],
    ['fine tuning', [parameter(0, 1, 96)], 0.5, 0.01],
  ])('%s', (_, events, semitones, error) => {
    expect(Math.abs(after(events).bend - semitones)).toBeLessThan(error);
  });

  it('stops at an octave up, and says so', () => {
    const { notes, messages } = hear([parameter(0, 0, 24), bend(200, 8191), note(210, 9, 60)]);
    expect(notes[0].bend).toBe(12);
    expect(messages[0]).toContain('midi-approximated: channel 1, from bar 2: bends go up by more than');
  });

  it('moves notes by coarse tuning, of the channel and of the master', () => {
    const master = { time: 0, type: 'sysEx', data: [0x7f, 0x7f, 4, 4, 0, 63, 0xf7] };
    expect(after([parameter(0, 2, 76), master]).key).toBe(71);
  });
});
