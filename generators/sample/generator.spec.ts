import { parse } from 'yaml';
import { decompTree, EXTRACTED, noiseWav, sineWav } from '../../plugin/commands/scaffold/testing/decomp';
import { builtFont, soundingNote } from '../../plugin/commands/scaffold/testing/fonts';
import { buildTree, contentsOf, printedBy, treeOf } from '../../plugin/commands/scaffold/testing/tree';
import sample from './generator';

const CONFIG = 'assets/audio/audio.yml';
const withInput = (bytes, more) => decompTree({ 'in.wav': bytes, ...more });
const add = (tree, options) =>
  printedBy(() => sample(tree, { name: 'NewSound', from: '/virtual/in.wav', ...options }));
const rulesOf = (tree) => parse(tree.read(CONFIG, 'utf8')).samples;

it('copies an extracted bank and font before it adds to them', async () => {
  const tree = withInput(sineWav(57, { baseNote: 57 }));
  const before = contentsOf(tree);
  const printed = await add(tree, { font: 'Band' });
  expect(printed).toContain('instrument 1 of Band. A sequence plays it as SF1_NEW_SOUND.');

  const after = contentsOf(tree);
  expect(Object.keys(before).filter((path) => before[path] !== after[path])).toEqual([CONFIG]);
  for (const path of ['samplebanks/BandBank.xml', 'soundfonts/Band.xml']) {
    const kept = before[`${EXTRACTED}/${path}`].split('\n');
    const lines = after[`assets/audio/${path}`].split('\n');
    expect(lines.reduce((at, line) => at + Number(line === kept[at]), 0)).toBe(kept.length);
  }
  expect(after['assets/audio/samples/BandBank/NewSound.wav']).toBe(before['in.wav']);
  expect(rulesOf(tree)).toEqual([{ match: 'BandBank/NewSound.wav', encoder: 'best' }]);
  expect(soundingNote((await builtFont(tree, 'Band')).instruments[1].mid, 57)).toBeCloseTo(60, 1);
});

it.each(['standard', 'mirrored'])('tunes a recording by its pitch, with %s base notes', async (baseNotes) => {
  const tree = withInput(sineWav(50.3), {
    [CONFIG]: `game: oot\nversion: ntsc-1.0\nbaseNotes: ${baseNotes}\n`,
  });
  expect(await add(tree, { font: 1, program: 100 })).toMatch(
    /Its pitch is D3 \+ 30 cents \(149\.4 Hz\), \d+% sure/,
  );
  expect(soundingNote((await builtFont(tree, 'Band')).instruments[100].mid, 50.3)).toBeCloseTo(60, 1);
});

it('warns when there is no pitch, and takes a root note instead', async () => {
  expect(await add(withInput(noiseWav()), {})).toContain('[pitch-unsure]');
  const tree = withInput(noiseWav());
  expect(await add(tree, { rootNote: 54 })).not.toContain('pitch');
  expect(rulesOf(tree)[0].rootNote).toBe('F#3');
});

it('plays a drum and an effect as they were recorded', async () => {
  const tree = withInput(sineWav(45, { baseNote: 45, fineTune: 20 }));
  await add(tree, { name: 'Gong', font: 'Sfx', key: 'C3' });
  expect(await add(tree, { name: 'Hum', font: 0, as: 'effect' })).toContain('effect 3 of Sfx');
  const { drums, effects, header } = await builtFont(tree, 'Sfx');
  expect(header).toMatch(/SF0_GONG_C4 27\n/);
  expect([drums[27].sound.tuning, effects[3].tuning]).toEqual([0.5, 0.5]);
});

it('turns its options into a rule and a file name', async () => {
  const tree = withInput(sineWav(69, { baseNote: 69 }));
  await add(tree, { font: '', bank: 0, half: true, rate: 8000, loopStart: 400, loopEnd: 2800 });
  const loop = { start: 400, end: 2800 };
  expect(rulesOf(tree)).toEqual([{ match: 'SfxBank/NewSound.half.wav', encoder: 'best', rate: 8000, loop }]);
  const { diagnostics, outputs } = await buildTree(tree);
  expect(diagnostics).toEqual([]);
  expect(Object.keys(outputs)).toContain('ntsc-1.0/assets/audio/samples/SfxBank/NewSound.half.aifc');
});

it('drops the padding that a font had for matching', async () => {
  const tree = withInput(noiseWav());
  const path = `${EXTRACTED}/soundfonts/Sfx.xml`;
  tree.write(path, tree.read(path, 'utf8').replace('Index="0"', 'Index="0" PadToSize="0x2A0"'));
  await add(tree, { font: 'Sfx', as: 'effect' });
  expect(tree.read('assets/audio/soundfonts/Sfx.xml', 'utf8')).not.toContain('PadToSize');
});

it.each([
  [{ name: 'Flute', font: 'Band' }, 'BandBank holds a "Flute" already'],
  [{ name: 'flute' }, `${EXTRACTED}/samples/BandBank/Flute.wav exists already`],
  [{ name: 'Ride', font: 'Band' }, 'Band has a "RIDE" already'],
  [{ font: 'Bnad' }, 'did you mean "Band"?'],
  [{ font: 'Band', bank: 'SfxBank' }, 'takes its samples from BandBank'],
  [{ font: 'Band', program: 9 }, 'program 9 is BELL already'],
  [{ font: 'Band', key: 39 }, 'key 39 is SNARE already'],
  [{ font: 'Band', key: 85 }, 'keys 21 to 84 only'],
  [{ font: 'Band', as: 'effect', key: 60 }, '--key is for a drum'],
  [{ as: 'drum' }, 'needs --font'],
  [{ program: 3 }, '--program is for an instrument'],
  [{ rootNote: 'H2' }, 'no MIDI note'],
  [{ loopStart: 9999 }, 'loop'],
  [{ from: '/virtual/gone.wav' }, 'does not exist'],
  [{ from: '/virtual/game.ld' }, '[recording-invalid]'],
  [{ from: __dirname }, 'is not a file'],
])('refuses %j', async (options, message) => {
  await expect(add(withInput(sineWav(60)), options)).rejects.toThrow(message);
});

it('needs a bank', async () => {
  await expect(add(treeOf({ [CONFIG]: 'game: mm' }), {})).rejects.toThrow('samplebank NAME');
});
