import { parse } from 'yaml';
import { readRecording } from '../../plugin/audio/samples/recording';
import { CONFIG } from '../../plugin/build/testing/edits';
import { Folder } from '../../plugin/build/testing/folder';
import { render } from '../../plugin/commands/render/render';
import { decompTree, EXTRACTED, sineWav } from '../../plugin/commands/scaffold/testing/decomp';
import { exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { Log, sourceFile } from '../../plugin/support/diagnostics';
import sfx from './generator';

const TABLES = 'include/tables/sfx';
const WORLD = `${TABLES}/environmentbank_table.h`;

/** A sequence 0 that answers the games' ports, on the first channel of the environment bank. */
const SEQUENCE = `#include "aseq.h"
#include "Sfx.h"
.startseq SoundEffects
.sequence start
    vol 127; tempo 120; initchan 0x20; ldchan 5, listener
1:  delay 0x7FFF; rjump 1b
.channel listener
    noshort; dyntbl effects
2:  delay1; ldio 0; sub 1; rbltz 2b
    ldio 4; dyncall; rjump 2b
#define DEFINE_SFX(channel, ...) entry channel
.table effects
#include "environmentbank_table.h"
#include "itembank_table.h"
.channel CHAN_OLD
    end
THE_END:

.endseq SoundEffects
`;

const gameTree = (more = {}) =>
  decompTree({
    [`${EXTRACTED}/sequences/SoundEffects.seq`]: SEQUENCE,
    [WORLD]: 'DEFINE_SFX(CHAN_OLD, NA_SE_EV_OLD, 0x30, 0, 0, 0, FLAG) // a, b\n',
    [`${TABLES}/itembank_table.h`]: '',
    'door.wav': sineWav(69, { loop: { start: 0, end: 3200, count: 0xffffffff } }),
    ...more,
  });

const add = (tree, options) =>
  printedBy(() => sfx(tree, { name: 'BigDoor', from: `${tree.root}/door.wav`, ...options }));

/** The seconds for which the new effect sounds out of one, and its pitch. */
async function hear(tree) {
  const folder = new Folder();
  const quiet = jest.spyOn(process.stdout, 'write').mockImplementation(() => true);
  try {
    for (const { path, content } of tree.listChanges()) if (content) folder.write(path, content);
    const where = { root: folder.root, cwd: folder.root };
    expect(await render({ sfx: 'NA_SE_EV_BIG_DOOR', seconds: 1, out: 'out.wav' }, where)).toBe(true);
    const { channels, rate } = await readRecording(sourceFile('out.wav', folder.read('out.wav')), new Log());
    const rises = [...channels[0].keys()].filter((i) => channels[0][i - 1] < 2000 && channels[0][i] >= 2000);
    const seconds = (rises.at(-1) - rises[0]) / rate;
    return { seconds, hertz: (rises.length - 1) / seconds };
  } finally {
    quiet.mockRestore();
    folder.remove();
  }
}

test('the new id plays the recording once, at its own pitch', async () => {
  const tree = gameTree();
  const printed = await add(tree, { priority: 0x80 });
  expect(printed).toMatch(/of the permanent pool, so it loads[^]*NA_SE_EV_BIG_DOOR is 0x2801/);
  expect(tree.read(WORLD, 'utf8')).toContain(
    'DEFINE_SFX(CHAN_EV_BIG_DOOR, NA_SE_EV_BIG_DOOR, 0x80, 0, 0, 0, 0)',
  );
  expect(tree.read('assets/audio/sequences/SoundEffects.seq', 'utf8')).toMatch(/hang\n\nTHE_END:/);
  expect(parse(tree.read(CONFIG, 'utf8')).samples.at(-1)).toMatchObject({ loop: false });
  expect(await hear(tree)).toEqual({ seconds: expect.closeTo(0.2, 1), hertz: expect.closeTo(440, -0.5) });
});

test('with --loop it goes on', async () => {
  const tree = gameTree();
  expect(await add(tree, { loop: true })).toContain('NA_SE_EV_BIG_DOOR - SFX_FLAG');
  expect((await hear(tree)).seconds).toBeGreaterThan(0.9);
});

test('a bank that is full is passed over, or refused if it was asked for', async () => {
  const full = { 'include/sfx.h': 'static_assert(NA_SE_EV_END - (NA_SE_EV_BASE + 1) <= 1, "");' };
  expect(await add(gameTree(full))).toContain('NA_SE_IT_BIG_DOOR is 0x1800');
  await expect(add(gameTree(full), { bank: 2 })).rejects.toThrow(/environment has 1 .*slot-unavailable/);
});

test.each([
  [{ name: 'Old' }, /NA_SE_EV_OLD already/],
  [{ bank: 'enviroment' }, /did you mean "environment"/],
  [{ bank: 'ocarina' }, /takes no recording/],
])('%j is refused', async (options, message) => {
  await expect(add(gameTree(), options)).rejects.toThrow(message);
});

test("a project without the game's tables is told how to add an effect there", async () => {
  await expect(add(exampleTree('', { 'door.wav': sineWav(69) }))).rejects.toThrow(
    /sfx-unavailable[^]*--as effect/,
  );
});
