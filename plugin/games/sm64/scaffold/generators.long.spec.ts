import { parse } from 'jsonc-parser';
import { Renderer } from '../../../audio/player/renderer';
import { mixDown } from '../../../audio/player/mixdown';
import { writeWav } from '../../../audio/samples/formats/wav-write';
import { midiToFrequency } from '../../../audio/samples/notes';
import { build } from '../../../build/build';
import { Folder } from '../../../build/testing/folder';
import { init } from '../../../commands/scaffold/init';
import { generatorFor } from '../../../commands/scaffold/run';
import { noiseWav, sineWav } from '../../../commands/scaffold/testing/decomp';
import { contentsOf, printedBy, treeOf } from '../../../commands/scaffold/testing/tree';
import { sf2, sine } from '../../../import/sf2/testing/sf2';
import { GAMES } from '../..';

const RATE = 32000;
const BAND = 'sound/sound_banks/00_custom_band.json';
let starter, tree, folder;

beforeAll(async () => {
  const made = treeOf({});
  await printedBy(() => init(made, { game: 'sm64' }));
  starter = Object.fromEntries(made.listChanges().map(({ path, content }) => [path, content]));
});
beforeEach(() => ([tree, folder] = [treeOf(starter), new Folder()]));
afterEach(() => folder.remove());

function generate(name, options, bytes?) {
  if (bytes) folder.write('in/file', bytes);
  return printedBy(() =>
    generatorFor(name)(tree, bytes ? { ...options, from: folder.path('in/file') } : options),
  );
}

async function open() {
  for (const { path, content } of tree.listChanges()) folder.write(`game/${path}`, content);
  const built = await build(folder.path('game'));
  expect(built.diagnostics).toEqual([]);
  const repertoire = GAMES.sm64.driver().open(built);
  const play = ({ sequence }, from, to) =>
    mixDown(new Renderer(repertoire.player, sequence, {}), { from, to, fade: 0 }).channels;
  return {
    assets: built.assets.sm64,
    note: (font, instrument, note) =>
      play(repertoire.note({ font, instrument, note, hold: 1 }), 0.03, 0.11)[0],
    song: (name, from, to) => play(repertoire.sequence(name), from, to),
  };
}

/** From the rising zero crossings of a sine. */
function hertz(samples) {
  const crossings = [];
  for (let i = 1; i < samples.length; i++)
    if (samples[i - 1] < 0 && samples[i] >= 0) crossings.push(i - samples[i] / (samples[i] - samples[i - 1]));
  return (RATE * (crossings.length - 1)) / (crossings.at(-1) - crossings[0]);
}
const centsOff = (samples, note) => Math.abs(1200 * Math.log2(hertz(samples) / midiToFrequency(note)));
const peak = (samples) => samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

it('plays a sample in tune, whatever its file states and whatever its rate becomes', async () => {
  const cases = [
    [57.3, {}, {}],
    [64, { baseNote: 64 }, {}],
    [60.75, { baseNote: 61, fineTune: 25 }, { rate: 11025 }],
    [71.6, { baseNote: 60 }, { program: 3 }],
  ];
  for (const [i, [pitch, stated, options]] of cases.entries())
    await generate('sample', { name: `Tone${i}`, font: 'Band', ...options }, sineWav(pitch, stated));
  const { note } = await open();
  for (const i of cases.keys()) expect(centsOff(note('00_custom_band', `tone${i}`, 62), 62)).toBeLessThan(3);
  expect(parse(tree.read(BAND, 'utf8')).instrument_list[3]).toBe('tone3');
});

it('makes an instrument of a wave, with its envelope', async () => {
  await generate('sample', { name: 'Beep', font: 0, wave: 'sine', adsr: '0.01,0.5,0.5,0.1' });
  const { instruments, envelopes } = parse(tree.read(BAND, 'utf8'));
  expect(envelopes[instruments.beep.envelope][0][0]).toBe(2);
  expect(centsOff((await open()).note('00_custom_band', 'beep', 69), 69)).toBeLessThan(3);
});

it('puts a drum on its key, at its own speed, and keeps the comments', async () => {
  tree.write(BAND, tree.read(BAND, 'utf8').replace('"instrument_list"', '// Mine.\n    "instrument_list"'));
  await generate(
    'sample',
    { name: 'Low', font: 'Band', key: 22 },
    sineWav(50, { baseNote: 50, fineTune: 20 }),
  );
  await generate('sample', { name: 'High', font: 'Band', key: 54 }, noiseWav());
  const { drums } = (await open()).assets.banks[0].bank;
  expect([1, 32, 33].map((slot) => drums[slot].sound)).toEqual([
    { sample: 'Low', tuning: 0.5 },
    { sample: 'silence', tuning: 1 },
    { sample: 'High', tuning: 0.5 },
  ]);
  expect(tree.read(BAND, 'utf8')).toContain('// Mine.');
});

it('puts "custom" in the path of what it adds to a folder of the game', async () => {
  tree.write('sound/samples/instruments/00.wav', Buffer.from(noiseWav()));
  await generate('soundfont', { name: 'More', bank: 'instruments' });
  await generate('samplebank', { name: 'Voices' });
  const added = Object.keys(contentsOf(tree)).filter(
    (path) => !(path in starter) && !path.endsWith('00.wav'),
  );
  expect(added).toEqual(
    expect.arrayContaining(['sound/sound_banks/01_custom_more.json', 'sound/samples/custom_voices/.gitkeep']),
  );
  expect(added.filter((path) => !path.includes('custom'))).toEqual([]);
});

it('imports a folder and an SF2 in tune on each side of a split, and tells the size that the build finds', async () => {
  folder.write('kit/pipe_C3.wav', sineWav(48.2));
  folder.write('kit/pipe_C4.wav', sineWav(59.7));
  folder.write('kit/pipe_C5.wav', sineWav(72));
  folder.write('kit/effects/beep.wav', sineWav(69, { baseNote: 69 }));
  const zones = [
    { sample: sine('a', 55, { root: 56 }), keys: [0, 60], sampleModes: 1, fineTune: 100 },
    { sample: sine('b', 69, { rate: 22000 }), keys: [61, 127], sampleModes: 1 },
  ];
  let printed = await generate('soundfont', { name: 'Kit', from: folder.path('kit') });
  printed += await generate(
    'soundfont',
    { name: 'Set', presets: ['5'] },
    sf2({ name: 'Lead', program: 5, zones }),
  );
  const { note, assets } = await open();
  for (const key of [53, 54, 55, 66, 67])
    expect(centsOff(note('01_custom_kit', 'pipe', key), key)).toBeLessThan(3);
  expect(centsOff(note('01_custom_kit', 'beep', 60), 69)).toBeLessThan(3);
  for (const key of [60, 61]) expect(centsOff(note('02_custom_set', 5, key), key)).toBeLessThan(3);
  expect(assets.banks[2].bank.instruments[0].rangeLo).toBe(61 - 21);
  expect([...printed.matchAll(/takes (0x\w+) bytes/g)].map(([, size]) => Number(size))).toEqual(
    assets.banks.slice(1).map(({ size }) => size),
  );
});

describe('a stream', () => {
  /** Half a second of silence, and then a second of whole periods. */
  const side = (frequency) =>
    Int16Array.from({ length: 24000 }, (_, i) =>
      i < 8000 ? 0 : 9000 * Math.sin((2 * Math.PI * frequency * i) / 16000),
    );
  const music = writeWav({ rate: 16000, channels: [side(440), side(880)] });

  it('keeps its sides apart, and loops on through the end of each note', async () => {
    await generate('stream', { name: 'Song', loopStart: '0.5s' }, music);
    // As written, a note lasts for over five minutes.
    const path = 'sound/sequences/02_custom_song.s';
    tree.write(path, tree.read(path, 'utf8').replace('32767', '200'));
    const [left, right] = (await open()).song('02_custom_song', 1, 5);
    expect([centsOff(left, 69), centsOff(right, 81)].map(Math.round)).toEqual([0, 0]);
    // A note that started again would play the silence.
    const least = 0.9 * peak(left);
    for (let at = 0; at < left.length - 320; at += 320)
      expect(peak(left.subarray(at, at + 320))).toBeGreaterThan(least);
  });

  it('replaces a song, and ends with --no-loop', async () => {
    await generate('stream', { name: 'Song', loop: false, replace: 'Theme' }, music);
    const [left] = (await open()).song(1, 0, 3);
    expect(peak(left.subarray(1.4 * RATE, 1.45 * RATE))).toBeGreaterThan(0.9 * peak(left));
    expect(peak(left.subarray(1.6 * RATE))).toBe(0);
  });
});

it.each([
  ['sample', { name: 'A', font: 'Band', half: true }, 'cannot play'],
  ['sample', { name: 'A', font: 'Band', program: 9 }, 'program 9 is bell already'],
  ['sample', { name: 'A', font: 'Band', key: 36 }, 'key 36 is Kick already'],
  ['sample', { name: 'keys', font: 'Band' }, 'has a recording "keys" already'],
  ['sample', { name: 'A', font: 'Bnad' }, 'has no bank "Bnad"'],
  ['stream', { name: 'Band' }, 'there is a bank 00_custom_band already'],
])('%s refuses %j', (name, options, message) =>
  expect(generate(name, options, sineWav(60))).rejects.toThrow(message),
);
