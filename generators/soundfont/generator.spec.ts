import { parse } from 'yaml';
import { Folder } from '../../plugin/build/testing/folder';
import { decompTree, noiseWav, sineWav } from '../../plugin/commands/scaffold/testing/decomp';
import { builtFont, soundingNote } from '../../plugin/commands/scaffold/testing/fonts';
import { printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { readHints } from '../../plugin/games/scaffolding/recordings/file-names';
import soundfont from './generator';

const CONFIG = 'assets/audio/audio.yml';
const add = (tree, options) => printedBy(() => soundfont(tree, { name: 'New', ...options }));

async function importFiles(files, options = {}, tree = decompTree()) {
  const folder = new Folder();
  try {
    for (const [path, bytes] of Object.entries(files)) folder.write(path, bytes);
    return { tree, printed: await add(tree, { from: folder.root, ...options }) };
  } finally {
    folder.remove();
  }
}

it('makes a playable font with a bank of its own, tuned alike under both conventions', async () => {
  const trees = [
    decompTree(),
    decompTree({ [CONFIG]: 'game: oot\nversion: ntsc-1.0\nbaseNotes: mirrored\n' }),
  ];
  const tunings = [];
  for (const tree of trees) {
    expect(await add(tree, {})).toContain('5 instruments: SF2_KEYS, SF2_BELL');
    expect(parse(tree.read(CONFIG, 'utf8')).samples).toEqual([{ match: 'NewBank/*', encoder: 'best' }]);
    expect(tree.read('spec/spec', 'utf8')).toContain('soundfonts/New.o');
    const { instruments } = await builtFont(tree, 'New');
    tunings.push(instruments.filter(Boolean).map(({ mid }) => mid.tuning));
  }
  expect(new Set(tunings[0]).size).toBeGreaterThan(2);
  expect(tunings[1]).toEqual(tunings[0]);
});

it('sorts a folder into instruments, drums and effects', async () => {
  const notes = { C2: 36, C3: 48, 'F#3': 54, C4: 60, C6: 84 };
  const { tree, printed } = await importFiles({
    ...Object.fromEntries(Object.entries(notes).map(([name, note]) => [`piano_${name}.wav`, sineWav(note)])),
    'viola/a.wav': sineWav(55, { baseNote: 55 }),
    'viola/b.wav': sineWav(67.2),
    'Kick 1.wav': sineWav(30),
    'rattle.wav': noiseWav(),
    'drums/36 big.wav': noiseWav(),
    'drums/snare.wav': noiseWav(),
    'sfx/door".WAV': sineWav(70, { baseNote: 70 }),
    'notes.txt': 'not a recording',
  });
  expect(printed.match(/\w+(?=\.wav: note: left out)/g)).toEqual(['piano_C3', 'piano_C4']);
  expect(printed).toContain('rattle.wav has no pitch, so it becomes a drum');

  const { instruments, effects, header } = await builtFont(tree, 'New');
  const [piano, viola] = instruments;
  // Halfway between C2, F#3 and C6, as the engine numbers its notes.
  expect([piano.rangeLo, piano.rangeHi, viola.rangeLo]).toEqual([25, 48, 41]);
  const voices = [
    [piano.low, 36],
    [piano.mid, 54],
    [piano.high, 84],
    [viola.low, 55],
    [viola.mid, 67.2],
  ];
  for (const [sound, recorded] of voices) expect(soundingNote(sound, recorded)).toBeCloseTo(60, 1);
  expect(header.match(/SF2_\w+_C4 \d+/g)).toEqual([
    'SF2_RATTLE_C4 0',
    'SF2_KICK_1_C4 14',
    'SF2_BIG_C4 15',
    'SF2_SNARE_C4 17',
  ]);
  expect(effects.map(({ tuning }) => tuning)).toEqual([0.5]);
});

it("keeps a recording's loop, and can use a bank that exists", async () => {
  const loop = { start: 400, end: 2800, count: 0xffffffff };
  const { tree } = await importFiles({ 'organ.wav': sineWav(69, { baseNote: 69, loop }) }, { bank: 0 });
  expect(tree.children('assets/audio/samplebanks')).toEqual(['SfxBank.xml']);
  expect((await builtFont(tree, 'New')).instruments[0].mid.sample.loop).toMatchObject(loop);
});

it('names every file that it cannot read', async () => {
  await expect(importFiles({ 'a.wav': 'text', 'b.wav': '', 'c.wav': sineWav(60) })).rejects.toThrow(
    /a\.wav[^]*b\.wav/,
  );
});

it('refuses what it cannot import', async () => {
  await expect(importFiles({ 'a.txt': '' })).rejects.toThrow('holds no WAV');
  await expect(add(decompTree(), { presets: 0 })).rejects.toThrow('--presets needs --from');
  await expect(add(decompTree(), { from: '/virtual/game.ld' })).rejects.toThrow(/game\.ld.*sf2-invalid/);
});

it.each([
  ['Grand Piano-Bb2.flac', { group: 'Grand Piano', note: 46, role: undefined }],
  ['harp/soft/C4.half.wav', { group: 'harp soft', stem: 'C4', note: 60 }],
  ['pad2.wav', { group: 'pad2', note: undefined }],
  ['OpenHiHat.wav', { role: 'drum', keys: [46] }],
  ['tom_C3.wav', { role: undefined, group: 'tom' }],
  ['atom.wav', { role: undefined, keys: [] }],
  ['Percussion/056_bell.wav', { role: 'drum', number: 56 }],
])('reads the name %s', (path, hints) => expect(readHints(path)).toMatchObject(hints));
