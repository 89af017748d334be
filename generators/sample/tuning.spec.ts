import { parse } from 'yaml';
import { midiToFrequency } from '../../plugin/audio/samples/notes';
import { data, fmt, riff, smpl, tone } from '../../plugin/audio/samples/testing/files';
import { Folder } from '../../plugin/build/testing/folder';
import { decompTree } from '../../plugin/commands/scaffold/testing/decomp';
import { builtFont, soundingNote } from '../../plugin/commands/scaffold/testing/fonts';
import { printedBy } from '../../plugin/commands/scaffold/testing/tree';
import soundfont from '../soundfont/generator';
import sample from './generator';

const CONFIG = 'assets/audio/audio.yml';

/** A WAV as a program that follows the standard writes it: it sounds `pitch`, and states `note` and `cents`. */
const recorded = (pitch, note, cents = 0, loops = []) =>
  riff(
    fmt({ rate: 16000 }),
    data(tone(4000, 16000 / midiToFrequency(pitch))),
    smpl(loops, note, cents / 100),
  );
const square = Int16Array.from({ length: 128 }, (_, i) => (i % 64 < 32 ? 9000 : -9000));
const squareA4 = riff(fmt({ rate: 28160 }), data(square), smpl([{ start: 64, end: 127 }], 69));

async function add(bytes, options = {}, config = '') {
  const tree = decompTree({ 'in.wav': bytes, [CONFIG]: `game: oot\nversion: ntsc-1.0\n${config}\n` });
  const printed = await printedBy(() =>
    sample(tree, { name: 'New', from: '/virtual/in.wav', font: 'Band', ...options }),
  );
  const { match, encoder, ...rule } = parse(tree.read(CONFIG, 'utf8')).samples[0];
  expect([match, encoder]).toEqual(['BandBank/New.wav', 'best']);
  return { tree, rule, codes: printed.match(/(?<=\[)(pitch|loop)-\w+/g) ?? [] };
}

const centsOff = (sound, pitch) => Math.abs(soundingNote(sound, pitch) - 60) * 100;

it.each([
  ['a fraction of 30 cents', 60.3, [60, 30], { rootNote: 'C4', fineTune: -30 }, []],
  ['a fraction of 75 cents', 60.75, [60, 75], { rootNote: 'C#4', fineTune: 25 }, []],
  ['a fraction meant as the original reads it', 59.8, [60, 20], { rootNote: 'C4', fineTune: 20 }, []],
  ['no fraction, though it is flat', 56.88, [57], { rootNote: 'A3', fineTune: 12 }, []],
  ['a root note of 0', 57, [0], { rootNote: 'A3' }, []],
  ["an editor's middle C", 48, [60], { rootNote: 'C3' }, ['pitch-disagrees']],
  ['another note', 57, [50], { rootNote: 'A3' }, ['pitch-disagrees']],
])('a file with %s plays in tune', async (_, pitch, stated, rule, codes) => {
  const added = await add(recorded(pitch, ...stated));
  expect({ rule: added.rule, codes: added.codes }).toEqual({ rule, codes });
  expect(centsOff((await builtFont(added.tree, 'Band')).instruments[1].mid, pitch)).toBeLessThan(1);
});

it('states the pitch in the font for a fork whose tools ignore it in the file', async () => {
  const { tree } = await add(recorded(62.3, 62, 30), {}, 'smplNotes: ignored\nfineTuning: ignored');
  expect(centsOff((await builtFont(tree, 'Band')).instruments[1].mid, 62.3)).toBeLessThan(1);
});

it('keeps a given note, measures its cents, and warns if it sounds another', async () => {
  const file = recorded(57.2, 60);
  expect(await add(file, { rootNote: 'A3' })).toMatchObject({ rule: { fineTune: -20 }, codes: [] });
  const wrong = await add(file, { rootNote: 'D3' });
  expect([wrong.rule, wrong.codes]).toEqual([{ rootNote: 'D3' }, ['pitch-disagrees']]);
});

it('plays a drum as it was recorded, whatever its fraction', async () => {
  const { tree } = await add(recorded(60.75, 60, 75), { key: 60 });
  expect((await builtFont(tree, 'Band')).drums[39].sound.tuning).toBe(0.5);
});

it('plays all 64 samples of a single cycle, from a file or a folder', async () => {
  const { tree, rule } = await add(squareA4);
  expect(rule).toEqual({ loop: { start: 64, end: 128 } });
  const folder = new Folder();
  try {
    folder.write('square_A4.wav', squareA4);
    folder.write('sharp_C4.wav', recorded(60.3, 60, 30));
    folder.write('voice.opus', 'OggS');
    const printed = await printedBy(() => soundfont(tree, { name: 'Chip', from: folder.root }));
    expect(printed).toContain('"voice.opus" is left out');
  } finally {
    folder.remove();
  }
  const [sharp, square] = (await builtFont(tree, 'Chip')).instruments;
  expect(centsOff(sharp.mid, 60.3)).toBeLessThan(1);
  const { tuning, sample } = square.mid;
  expect((sample.loop.end - sample.loop.start) % 64).toBe(0);
  expect((tuning * 32000) / 64).toBeCloseTo(midiToFrequency(60), 1);
});

it('offers a crossfade for a seam that clicks, and takes one', async () => {
  const file = recorded(57, 57, 0, [{ start: 1000, end: 3010 }]);
  expect((await add(file)).codes).toEqual(['loop-clicks']);
  expect(await add(file, { crossfade: '0.02s' })).toMatchObject({ rule: { crossfade: 320 }, codes: [] });
  await expect(add(recorded(57, 57), { crossfade: 100 })).rejects.toThrow('needs a loop');
});
