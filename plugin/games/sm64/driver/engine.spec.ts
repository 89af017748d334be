import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { analyze } from '../../../audio/player/analyze';
import { Renderer } from '../../../audio/player/renderer';
import { transcribe } from '../../../audio/player/transcribe';
import { Fault } from '../../../support/diagnostics';
import { ENGINES, SONGS } from './testing/songs';
import { Studio } from './testing/studio';

let studio;
beforeAll(async () => (studio = await Studio.open()));

const hashOf = ([left, right]) =>
  createHash('sha256').update(left.join()).update(right.join()).digest('hex').slice(0, 10);
const NOTE = 'layer_note1 39, 48, 127';
const one = (part, more) => ({ parts: [{ layer: NOTE, ...part }], ...more });
const said = (song, options) =>
  studio.study(song, options).messages.map(({ code, message }) => `${code}: ${message}`);
const stream = (instrument) =>
  one(
    { channel: `chan_setinstr ${instrument}`, layer: 'layer_note1 39, 32000, 127' },
    { sequence: 'seq_settempo 0; seq_delay 32000; seq_end' },
  );

// Each hash is of what that engine's own C code made from the same sources, with a model of the signal processor.
test.each([
  ['pitches', 'e6f047a2ad', '07a8c56ff4', 'a0bd2a4bf1'],
  ['samples that end and short loops', '0ebbd51b6d', 'bb133f707e', 'cc729fa32d'],
  ['envelopes and sustain', '6e09a3da65', '6e09a3da65', '514a37f9b6'],
  ['vibrato, portamento and legato', '3aa7c418fd', '56e0e5c1b7', '18b7759555'],
  ['pan, reverb and drums', 'd1deb04767', '123a428ff2', '39b59271d8'],
  ['waves', 'd48ed5e4a1', 'd48ed5e4a1', 'b5251135b5'],
  ['too few voices', '478786720e', '478786720e', 'ba0d95e1bd'],
])('makes the samples of us, jp and HackerSM64: %s', (name, ...hashes) => {
  expect(Object.values(ENGINES).map((engine) => hashOf(studio.hear(SONGS[name], engine)))).toEqual(hashes);
});

test('a render that starts late has the same samples', () => {
  const song = one({ layer: 'layer_note1 44, 400, 100' }, { sequence: 'seq_delay 400; seq_end' });
  const late = studio.hear(song, { from: 3, to: 3.5 });
  expect(Math.max(...late[0])).toBeGreaterThan(3000);
  expect(hashOf(late)).toBe(hashOf(studio.hear(song, { to: 3.5 }).map((side) => side.subarray(96000))));
});

test('a preset sets the voices and the echo', () => {
  const song = one({
    channel: 'chan_setreverb 127; chan_setdecayrelease 255',
    layer: 'layer_note1 39, 2, 127',
  });
  const echoAt = (spec) => studio.hear(song, { spec })[0].findIndex((value, i) => i > 2000 && value !== 0);
  expect(echoAt(2) - echoAt(0)).toBe(0x1000 - 0xc00);
  const [player] = studio.load(song);
  expect([0, 7].map((spec) => player.scene({ spec }).voices)).toEqual([16, 20]);
  expect(() => player.scene({ spec: 8 })).toThrow(
    'session preset 8 cannot be played: the presets are 0 to 7',
  );
});

describe.each(Object.entries(ENGINES))('a stream in %s', (_, engine) => {
  test('loops where its sample does', () => {
    const { loop, endless } = studio.study(stream(0), engine);
    expect(endless).toBe(false);
    expect(Math.abs(loop.start - 1003 / 32000)).toBeLessThan(0.005);
    expect(Math.abs(loop.end - 4153 / 32000)).toBeLessThan(0.005);
  });

  test('ends where its sample does', () => {
    const { seconds, loop, endless } = studio.study(stream(1), engine);
    expect({ seconds, loop, endless }).toEqual({
      seconds: expect.closeTo(0.1, 1.9),
      loop: undefined,
      endless: false,
    });
  });
});

test('tempo 0 is still one tick a minute', () => {
  const song = one({ layer: `layer_delay 1; ${NOTE}` }, { sequence: 'seq_settempo 0; seq_delay 2; seq_end' });
  expect(studio.study(song).notes).toMatchObject([{ start: expect.closeTo(47.8, 0) }]);
});

test('a transcript has volumes whose squares are the amplitudes', () => {
  const { changes, notes } = transcribe(
    ...studio.load(one({ channel: 'chan_setvolscale 32; chan_setpan 96' })),
  );
  const value = (control) => changes.find((change) => change.control === control).value;
  expect([value('expression'), value('pan'), value('tempo')]).toEqual([0.5, 96, 120]);
  expect(notes).toMatchObject([{ start: 0, end: 48, pitch: 60, velocity: 127, font: 0, program: 0 }]);
});

test('a note of too low a priority gets no voice', () => {
  const parts = [4, 3].map((priority) => ({ channel: `chan_setnotepriority ${priority}`, layer: NOTE }));
  expect(studio.study({ parts }, { voices: 1 }).notes.map(({ dropped }) => dropped)).toEqual([false, true]);
});

test.each([
  [
    { channel: 'chan_setinstr 2' },
    'play-missing: sound/sound_banks/00.json has no instrument 2, so instrument 1 plays',
  ],
  [{ channel: 'chan_setinstr 127' }, 'has no drum 39, so drum 1 plays'],
  [{ channel: 'chan_setinstr 132' }, 'there is no built-in wave 132'],
  [{ channel: 'chan_setbank 1' }, 'sequences.json gives the song no bank 1'],
  [{ channel: 'chan_transpose -40' }, 'transposed out of range'],
  [{ channel: 'chan_disablechannel 5' }, 'no `seq_initchannels` has set it up'],
  [{ channel: '.byte 0xdf, 255' }, 'play-too-loud'],
  [{ channel: '.byte 0x61' }, 'has the priority 1'],
  [{ channel: '.byte 0xa5' }, 'uses layer 5'],
  [{ channel: '.byte 0xe9' }, 'the byte 0xE9, which is no channel instruction'],
  [{ channel: 'chan_setval 1; chan_delay1; chan_iowriteval 5' }, 'play-unset-value'],
  [{ layer: `layer_portamento 1, 30, 0; ${NOTE}` }, 'divides by zero'],
  [{ layer: `layer_transpose 30; ${NOTE}` }, 'play-too-high'],
])('tells of %j', (part, message) => {
  expect(said(one(part))).toEqual([expect.stringContaining(message)]);
});

test('tells when the layers run out', () => {
  expect(said({ parts: [{ layer: NOTE }, { layer: NOTE }] }, { build: { layers: 1 } })).toEqual([
    "play-missing: channel 1 gets no layer, since all 1 of the engine's are in use",
  ]);
});

test.each(['eu', 'sh'])('%s is read in its own language, and played with a warning', (release) => {
  const song = one({ channel: 'chan_setnotepriority 5; chan_reservenotes 1' });
  expect(hashOf(studio.hear(song, { build: { release } }))).toBe(hashOf(studio.hear(song)));
  expect(said(song, { build: { release } })).toEqual([
    expect.stringMatching(`^play-not-rendered: ${release} has a later`),
  ]);
  expect(said(song)).toEqual([]);
});

test('HackerSM64 wakes a channel that hangs when the game writes its port 0', () => {
  const io = [{ channel: 0, port: 0, value: 1, seconds: 0.25 }];
  const starts = (engine) =>
    studio.study(one({ channel: 'chan_hang' }), { ...engine, io }).notes.map(({ start }) => start);
  expect([starts(ENGINES.us), starts(ENGINES.HackerSM64)]).toEqual([[], [expect.closeTo(0.25, 1.5)]]);
});

test('damaged songs play, or fail with a message', () => {
  const songs = Object.values(SONGS).flatMap((song) =>
    [{}, { release: 'sh' }].map((build) => studio.load(song, { build })),
  );
  const damage = fc.array(fc.tuple(fc.nat(999), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const property = fc.property(fc.nat(songs.length - 1), damage, (index, changes) => {
    const [player, whole] = songs[index];
    const sequence = { ...whole, data: Uint8Array.from(whole.data) };
    for (const [at, byte] of changes) sequence.data[at % sequence.data.length] = byte;
    try {
      analyze(player, sequence, { horizon: 1 });
      new Renderer(player, sequence).take(8000, () => undefined);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
  });
  fc.assert(property, { seed: 64, numRuns: 150 });
});
