import { readRecording } from '../../audio/samples/recording';
import { levelAt } from '../../games/zelda/driver/testing/measure';
import { Log } from '../../support/diagnostics';
import { readSong } from '../readers';
import { hearSong, pitchAt } from '../song/testing/hear';
import { MOST_WITH_COPIES } from './limits';
import { moduleFile, sine } from './testing/modules';

const read = (...parts) => readSong(moduleFile(...parts), new Log());
const omitted = ({ omissions }) => omissions.map(({ what, origin }) => `${what} (${origin.track})`);
const hex = (value) => value.toString(16).padStart(2, '0');

async function recordings({ font }) {
  const all = await Promise.all(
    font.recordings.map(({ name, bytes }) => readRecording({ path: `${name}.wav`, bytes }, new Log())),
  );
  return all.map(({ channels, loops, rate }, index) => ({
    name: font.recordings[index].name,
    frames: [...channels[0]].map((value) => value / 256),
    loop: loops[0] && [loops[0].start, loops[0].end],
    rate,
  }));
}

function errorOf(file) {
  const log = new Log();
  log.attempt(() => readSong(file, log));
  return log.items.map(({ message }) => message).join();
}

it.each(['mod', 'xm', 's3m', 'it'])(
  'reads the notes and the samples of %s, whatever the file is called',
  async (format) => {
    const frames = [0, 100, -128, 127, -1, 5];
    const file = moduleFile(format, ['60 i1|', '|67 i1'], { samples: [{ frames, volume: 16 }] });
    const song = readSong({ ...file, path: 'mod.tune' }, new Log());
    const notes = song.parts.flatMap(({ channel, notes }) =>
      notes.map(({ start, key, velocity }) => [channel, start, key, velocity]),
    );
    expect(notes).toEqual([
      [0, 0, 60, 63.5],
      [1, 6, 67, 63.5],
    ]);
    expect(await recordings(song)).toEqual([
      { name: 'Sample1', frames, rate: format === 'mod' ? 8287 : 8363 },
    ]);
  },
);

it.each([
  [false, [5, 2, 3, 1, 4, 64]],
  [true, [5, 7, 10, 11, 15, 79]],
])('unpacks a compressed sample, with differences taken twice: %s', async (twice, expected) => {
  // Each is a value and its width. The second, sixth and last but one change the width, in the three ways.
  const fields = [
    [5, 9],
    [0x102, 9],
    [-3, 3],
    [1, 3],
    [-2, 3],
    [4, 3],
    [5, 3],
    [3, 7],
    [66, 7],
    [60, 8],
  ];
  const bits = fields.flatMap(([value, width]) =>
    Array.from({ length: width }, (_, bit) => (value >> bit) & 1),
  );
  const bytes = Array(Math.ceil(bits.length / 8)).fill(0);
  bits.forEach((bit, at) => (bytes[at >> 3] |= bit << (at & 7)));
  const samples = [{ frames: expected, packed: [bytes.length, 0, ...bytes], twice }];
  expect((await recordings(read('it', ['60 i1'], { samples })))[0].frames).toEqual(expected);
});

it('writes a ping-pong loop out, and starts a copy at an offset inside it', async () => {
  const frames = Array.from({ length: 600 }, (_, i) => i % 100);
  const song = read('xm', ['60 i1', '60 i1 =901'], {
    samples: [{ frames, loop: [100, 500], pingPong: true }],
  });
  const [whole, copy] = await recordings(song);
  expect([whole.loop, whole.frames.slice(498, 503)]).toEqual([
    [100, 900],
    [98, 99, 99, 98, 97],
  ]);
  expect([copy.name, copy.loop, copy.frames.slice(0, 644)]).toEqual([
    'Sample1From256',
    [644, 1444],
    whole.frames.slice(256),
  ]);
});

it('keeps the commonest offsets, and says where it moved another', () => {
  const offsets = [...Array(MOST_WITH_COPIES + 1).keys(), MOST_WITH_COPIES];
  const song = read(
    'xm',
    offsets.map((offset) => `60 i1 =9${hex(offset)}`),
    { samples: [{ frames: sine(20000) }] },
  );
  expect(song.font.recordings).toHaveLength(MOST_WITH_COPIES);
  expect(omitted(song)).toEqual([
    expect.stringMatching(/^the rarest sample offsets.*order 0, row 41, channel 1/),
  ]);
});

it('gives notes that are too high for the engine a copy at a lower rate', async () => {
  const samples = [{ frames: sine(1024), loop: [0, 1024], rate: 44100 }];
  const all = await recordings(read('it', ['60 i1', '96'], { samples }));
  expect(all.map(({ name, rate }) => [name, rate])).toEqual([
    ['Sample1', 44100],
    ['Sample1High2', 11025],
  ]);
});

it('shares out more than 16 channels, and keeps each pan', () => {
  const row = Array.from(
    { length: 18 },
    (_, channel) => `${50 + channel} i1 =8${channel < 16 ? '00' : 'FF'}`,
  );
  const { parts } = read('xm', [row.join('|')]);
  expect(parts).toHaveLength(16);
  expect(parts[1].notes.map(({ key, voice, pan }) => [key, voice, pan])).toEqual([
    [51, 0, 0],
    [67, 1, 127],
  ]);
});

it('lets old notes give way to new ones, and says so', () => {
  const samples = [{ frames: sine(64), loop: [0, 64], onNewNote: 1 }];
  const song = read('it', Array(4).fill(Array(8).fill('60 i1').join('|')), { samples });
  const notes = song.parts.flatMap((part) => part.notes);
  expect([notes.length, notes.filter(({ end }) => end === 24).length]).toEqual([32, 20]);
  expect(omitted(song)[0]).toContain('more than 20 ring at once');
});

it('stores a fade once, for long notes and short ones', () => {
  const [{ notes }] = read('xm', ['60 i1 =A04', '=A04', '62 i1 =A04']).parts;
  expect(notes[1].envelope).toBe(notes[0].envelope);
});

it('plays a slide and a fade together', () => {
  const { left } = hearSong(read('xm', ['60 i1 =F0A', 'v102 =110', 'v0']), {
    programs: ['Sample1=TONE'],
  }).render(0.6);
  expect(pitchAt(left, 0.5)).toBeCloseTo(69, 1);
  expect(levelAt(left, 0.5) / levelAt(left, 0.1)).toBeCloseTo(10 / 64, 1);
});

it('says where an effect is ignored', () => {
  expect(omitted(read('it', ['60 i1', '|=Z20', '=Z30|=S01']))).toEqual([
    'filters and MIDI macros (order 0, row 1, channel 2)',
    'the unknown effect S0x (order 0, row 2, channel 2)',
  ]);
});

it('names the cause of an error', () => {
  const { path, bytes } = moduleFile('mod', ['60 i1']);
  expect(errorOf({ path, bytes: bytes.subarray(0, 1500) })).toContain('the data ends at 0x5DC');
  expect(errorOf({ path, bytes: bytes.subarray(0, -10) })).toBe(
    'sample 1 is cut short or damaged, and ends in silence',
  );
  expect(errorOf({ path, bytes: Buffer.alloc(2000, 'text') })).toBe('this is no MOD, XM, S3M or IT module');
  expect(errorOf({ path, bytes: Buffer.from('module example') })).toBe(
    'this is no MOD, XM, S3M or IT module',
  );
  expect(errorOf(moduleFile('it', ['60 i1'], { orders: [255] }))).toBe('the order list is empty');
  const loops = ['=AFF|=SEF', '=SBF', '|=SBF'];
  expect(errorOf(moduleFile('it', loops))).toMatch(/^the song is longer than 120000 ticks/);
});
