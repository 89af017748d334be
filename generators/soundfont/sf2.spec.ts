import { writeMidi } from 'midi-file';
import { buildTree, exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { sf2, sine } from '../../plugin/import/sf2/testing/sf2';
import soundfont from './generator';

const zones = (...keys) => keys.map((key) => ({ sample: sine(`S${key}`, 96), keys: [key, key] }));
const FILE = sf2(
  { name: 'Piano', zones: zones(60) },
  { name: 'Flute', program: 73, zones: zones(60) },
  { name: 'Kit', kit: true, zones: zones(36, 38, 42) },
);

const note = (channel, noteNumber) => [
  { deltaTime: 0, type: 'noteOn', channel, noteNumber, velocity: 90 },
  { deltaTime: 96, type: 'noteOff', channel, noteNumber, velocity: 0 },
];
const SONG = writeMidi({
  header: { format: 0, numTracks: 1, ticksPerBeat: 96 },
  tracks: [
    [
      { deltaTime: 0, type: 'programChange', channel: 0, programNumber: 73 },
      ...note(0, 60),
      ...note(9, 38),
      { deltaTime: 0, type: 'endOfTrack', meta: true },
    ],
  ],
});

const treeWith = (config = '') =>
  exampleTree('', {
    'a.sf2': FILE,
    'a.mid': SONG,
    'assets/audio/audio.yml': `game: oot\nversion: ntsc-1.0\n${config}`,
  });
const add = (tree, options) =>
  printedBy(() => soundfont(tree, { name: 'New', from: `${tree.root}/a.sf2`, ...options }));

it('takes what a song plays, and says that it loads', async () => {
  const tree = treeWith();
  const printed = await add(tree, { song: `${tree.root}/a.mid` });
  expect(printed).toMatch(/1 instrument: SF2_FLUTE\n {2}1 drum: SF2_S38_\w+\n/);
  expect(printed).toMatch(/New takes \d+ bytes .* of the 0x2880 that the usual scenes have, so it loads/);
});

it("gives the build's own warning, by the project's budgets", async () => {
  const tree = treeWith('budgets: { fonts: { temporary: 0x100 } }\n');
  const printed = await add(tree, { drums: [36, '40-42'] });
  const { diagnostics } = await buildTree(tree);
  const { message, hint } = diagnostics.find((item) => item.message.startsWith('New takes'));
  expect(printed).toContain(`${message} [font-over-budget]`);
  expect(printed).toContain(hint);
  expect(printed).toContain('which is too much');
});

it.each(['drums', 'song'])('refuses --%s without an SF2', async (option) => {
  await expect(add(treeWith(), { from: undefined, [option]: '36' })).rejects.toThrow(
    `--${option} needs --from`,
  );
});
