import { sineWav } from '../../plugin/commands/scaffold/testing/decomp';
import { buildTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { checkoutTree, textIn } from '../../plugin/games/sm64/scaffold/testing/checkout';
import { assembleText } from '../../plugin/games/sm64/sequences/testing/assemble';
import sfx from './generator';

const PLAYER = 'sound/sequences/00_sound_player.s';
const gameTree = (more = {}) => checkoutTree({ 'door.wav': sineWav(69), ...more });
const add = (tree, options) => printedBy(() => sfx(tree, { from: `${tree.root}/door.wav`, ...options }));

/** The label that an entry of a table leads to. */
function entryOf(tree, table, number, version = 'us') {
  const { data, labels } = assembleText(textIn(tree, PLAYER), { version }).result;
  const address = Buffer.from(data).readUInt16BE(labels.get(table) + 2 * number);
  return [...labels].find(([, offset]) => offset === address)[0];
}

it('adds effects that build, each with the next number and an id', async () => {
  const tree = gameTree();
  await add(tree, { name: 'Door' });
  await add(tree, { name: 'Hum', loop: true, priority: 255 });
  expect([0, 1].map((number) => entryOf(tree, '.table1', number))).toEqual([
    '.sound_air_door',
    '.sound_air_hum',
  ]);
  expect(textIn(tree, 'include/sounds.h')).toContain(`SOUND_DISCRETE)
#define SOUND_AIR_DOOR SOUND_ARG_LOAD(SOUND_BANK_AIR, 0x0, 0x80, SOUND_CONSTANT_FREQUENCY | SOUND_DISCRETE)
#define SOUND_AIR_HUM SOUND_ARG_LOAD(SOUND_BANK_AIR, 0x1, 0xFF, SOUND_CONSTANT_FREQUENCY)

#endif`);
  expect(textIn(tree, 'src/audio/external.c')).toContain('{ MENU_SIZE, 0x2 }');
  // The recording lasts 0.2 s, and the sound player has 96 ticks a second.
  expect(textIn(tree, PLAYER)).toMatch(/chan_setinstr 1\n[^]*layer_note1 39, 21, 100\n[^]*chan_setinstr 2\n/);
  const { diagnostics, assets } = await buildTree(tree);
  expect(diagnostics).toEqual([]);
  expect(assets.sm64.banks[0].bank.instruments.map(({ name }) => name)).toEqual(['beep', 'door', 'hum']);
});

it('gives an effect the same number in every version', async () => {
  const tree = gameTree();
  await add(tree, { name: 'Door', bank: 'menu' });
  await add(tree, { name: 'Bell', bank: 0 });
  for (const version of ['jp', 'us'])
    expect([2, 3].map((number) => entryOf(tree, '.table0', number, version))).toEqual([
      '.sound_menu_door',
      '.sound_menu_bell',
    ]);
});

it.each([
  [{ name: 'Old', bank: 'menu' }, {}, 'has a sound effect SOUND_MENU_OLD already'],
  [{ name: 'A', bank: 'mneu' }, {}, 'did you mean "menu"'],
  [{ name: 'A' }, { [PLAYER]: '.byte 0xff\n' }, 'no table of effects with room'],
])('refuses %j', async (options, more, message) => {
  await expect(add(gameTree(more), options)).rejects.toThrow(message);
});

it('refuses a bank that is full', async () => {
  const tree = gameTree();
  tree.write(PLAYER, textIn(tree, PLAYER).replace('// Nothing yet.\n', 'sound_ref .sound_old\n'.repeat(128)));
  await expect(add(tree, { name: 'A', bank: 'air' })).rejects.toThrow('has all of its 128 effects');
  expect(await add(tree, { name: 'A' })).toContain('SOUND_MENU_A is effect 0x2');
});
