import { unzipSync, zipSync } from 'fflate';
import sequence from '../../../../../generators/sequence/generator';
import { openTree } from '../../../../commands/export/testing/project';
import { decompTree, EXTRACTED } from '../../../../commands/scaffold/testing/decomp';
import { printedBy } from '../../../../commands/scaffold/testing/tree';
import { toEditableWav } from '../../../../audio/samples/editable';
import { readCompressed } from '../../../../audio/samples/compressed';
import { FontReader } from '../../rom/font-reader';
import { ByteReader } from '../../../../support/binary';

const SECONDS = 3;
const opened = [];
let original, recordings, embedded;

async function open(tree) {
  opened.push(await openTree(tree));
  return opened.at(-1);
}
afterAll(() => opened.forEach(({ folder }) => folder.remove()));

/** The example as extraction would leave it: each recording holds its codebook. */
const gameTree = (more = {}) => decompTree({ ...recordings, ...more });

beforeAll(async () => {
  original = await open(decompTree());
  recordings = Object.fromEntries(
    original.built.assets.samples.map(({ source, object }) => [
      source,
      toEditableWav(readCompressed(original.built.reader.read(object))),
    ]),
  );
  embedded = unzipSync(original.export({ sequence: 'Meadow', out: 'a.ootrs', embed: true }).bytes);
});

/** The archive of Meadow with its bank changed. `toGame` makes a sample one of the game's, in bank 1. */
function variant(change) {
  const members = { ...embedded, 'Meadow.zbank': Buffer.from(embedded['Meadow.zbank']) };
  const bank = members['Meadow.zbank'];
  const [instruments, drums] = embedded['Meadow.bankmeta'].subarray(4);
  const reader = new FontReader(new ByteReader({ path: '', bytes: bank }));
  const slots = reader.read({ instruments, drums, effects: 0 });
  const { entries } = original.built.assets.banks.find(({ facts }) => facts.index === 1).facts;
  const toGame = ({ offset, address }) => {
    const file = Object.keys(members).find((name) =>
      name.endsWith(`_${address.toString(16).toUpperCase()}.zsound`),
    );
    bank.writeUInt32BE(
      entries.find(({ name }) => file.startsWith(`${name.replaceAll('_', '-')}_`)).offset,
      offset + 4,
    );
  };
  change({ members, bank, slots, samples: [...reader.samples.values()], toGame });
  return zipSync(members);
}

async function generate(tree, bytes, options = {}) {
  tree.write('song.zip', Buffer.from(bytes));
  const before = new Set(tree.listChanges().map(({ path }) => path));
  const printed = await printedBy(() =>
    sequence(tree, { name: 'Song', from: `${tree.root}/song.zip`, ...options }),
  );
  const added = tree
    .listChanges()
    .map(({ path }) => path)
    .filter((path) => !before.has(path));
  return { printed, added };
}

async function expectSameSound(tree, name = 'Song') {
  const [heard, wanted] = [(await open(tree)).sound(name, SECONDS), original.sound('Meadow', SECONDS)];
  expect(wanted[0].some((sample) => Math.abs(sample) > 0.05)).toBe(true);
  expect(heard.map((side, i) => side.findIndex((sample, at) => sample !== wanted[i][at]))).toEqual([-1, -1]);
}

test.each(['ootrs', 'mmrs'])('an .%s with its own samples sounds exactly as its song did', async (format) => {
  const tree = decompTree();
  const { bytes } = original.export({ sequence: 'Meadow', out: `a.${format}`, embed: true });
  const { printed } = await generate(tree, bytes);
  expect(printed.includes('archive-game')).toBe(format === 'mmrs');
  expect(tree.read('assets/audio/sequences/Song.seq', 'utf8')).toContain('#include "SongFont.h"');
  await expectSameSound(tree);
});

test("a song on the game's font brings no font", async () => {
  const tree = decompTree();
  const { bytes } = original.export({ sequence: 'Meadow', out: 'a.ootrs' });
  expect(Object.keys(unzipSync(bytes))).toEqual(['Meadow.seq', 'Meadow.meta']);
  expect((await generate(tree, bytes)).added).toEqual(['assets/audio/sequences/Song.seq']);
  expect(tree.read('assets/audio/sequences/Song.seq', 'utf8')).toContain('#include "Band.h"');
});

test('a fanfare gets its flag, but in place of another song only on request', async () => {
  const bytes = variant(({ members }) => {
    members['Meadow.meta'] = Buffer.from(
      Buffer.from(members['Meadow.meta']).toString().replace('bgm', 'Fanfare'),
    );
  });
  const rowOf = (tree, name) =>
    tree.read('include/tables/sequence_table.h', 'utf8').match(`\\(${name},.*`)[0];
  const [added, plain, replaced] = [decompTree(), decompTree(), decompTree()];
  await generate(added, bytes);
  expect(rowOf(added, 'Song')).toContain('SEQ_FLAG_FANFARE');
  expect(added.read('assets/audio/soundfonts/SongFont.xml', 'utf8')).toContain('CACHE_LOAD_PERSISTENT');
  await generate(plain, bytes, { fanfare: false });
  expect(rowOf(plain, 'Song')).not.toContain('FANFARE');
  await generate(plain, bytes, { name: 'Other', replace: 'Lantern' });
  expect(rowOf(plain, 'Lantern')).not.toContain('FANFARE');
  await generate(replaced, bytes, { replace: 'Lantern', fanfare: true });
  expect(rowOf(replaced, 'Lantern')).toContain('SEQ_FLAG_FANFARE');
  await expectSameSound(replaced, 'Lantern');
});

test("the other game's font is refused, unless --font chooses one", async () => {
  const bytes = zipSync({ '01.zseq': embedded['Meadow.seq'], 'categories.txt': Buffer.from('0') });
  await expect(generate(decompTree(), bytes)).rejects.toThrow("font 1 (0x1) of Majora's Mask");
  expect((await generate(decompTree(), bytes, { font: ['Band'] })).added).toHaveLength(1);
});

describe("the game's own samples", () => {
  test('are played from its bank', async () => {
    const tree = gameTree();
    const { added } = await generate(
      tree,
      variant(({ samples, toGame }) => samples.forEach(toGame)),
    );
    expect(added).toEqual(['assets/audio/soundfonts/SongFont.xml', 'assets/audio/sequences/Song.seq']);
    await expectSameSound(tree);
  });

  test("are listed in a new bank beside the archive's, wherever they have moved", async () => {
    const tree = gameTree();
    const bytes = variant(({ samples, bank }) =>
      samples.slice(1).forEach(({ offset }) => bank.writeUInt32BE(0x40, offset + 4)),
    );
    const { added } = await generate(tree, bytes);
    expect(added.filter((path) => path.includes('/samples/'))).toHaveLength(1);
    await expectSameSound(tree);
  });

  test('are told apart by their address when codebook and size are alike', async () => {
    const path = `${EXTRACTED}/samplebanks/BandBank.xml`;
    const { entries } = original.built.assets.banks.find(({ facts }) => facts.index === 1).facts;
    const first = readCompressed(original.built.reader.read(entries[0].path));
    const frames = Buffer.from(first.frames).fill(0x11, 10, 18);
    const tree = gameTree({ [`${EXTRACTED}/samples/Twin.wav`]: toEditableWav({ ...first, frames }) });
    const twin = '<Sample Name="Twin" Path="$(BUILD_DIR)/assets/audio/samples/Twin.aifc"/></SampleBank>';
    tree.write(path, tree.read(path, 'utf8').replace('</SampleBank>', twin));
    const end = Math.ceil((entries.at(-1).offset + entries.at(-1).size) / 16) * 16;
    const bytes = variant(({ samples, bank }) =>
      bank.writeUInt32BE(end, samples.find(({ size }) => size === entries[0].size).offset + 4),
    );
    await generate(tree, bytes);
    expect(tree.read('assets/audio/soundfonts/SongFont.xml', 'utf8')).toContain('<Sample Name="Twin"');
  });

  test('are copied when the bank gives them another loop', async () => {
    const bytes = variant(({ samples, bank, toGame }) => {
      samples.forEach(toGame);
      bank.writeUInt32BE(32, samples.find(({ loop }) => loop.count === 0).loop.offset + 4);
    });
    const tree = gameTree();
    const { added } = await generate(tree, bytes);
    const copies = added.filter((path) => path.endsWith('.aifc'));
    expect(copies.map((path) => readCompressed({ path, bytes: tree.read(path) }).loop.end)).toEqual([32]);
  });

  test('get an error that names the instrument when the project has others at their address', async () => {
    const bytes = variant(({ slots, bank, toGame }) => {
      const { sample } = slots.instruments[0].mid;
      toGame(sample);
      bank[sample.bookOffset + 9] ^= 1;
    });
    await expect(generate(gameTree(), bytes)).rejects.toThrow(
      /the sample of instrument 0 should be at 0x\w+ in/,
    );
  });
});

test('a codebook that claims order 4 is read as the console reads it', async () => {
  const tree = decompTree();
  const bytes = variant(({ samples, bank }) =>
    samples.forEach(({ bookOffset }) => bank.writeUInt32BE(4, bookOffset)),
  );
  await generate(tree, bytes);
  await expectSameSound(tree);
});

test("no member's name chooses a path", async () => {
  const names = ['../../x', '/etc/CON', 'C:\\a"<b', 'x', 'X', 'int'];
  const bytes = variant(({ members }) => {
    let meta = Buffer.from(members['Meadow.meta']).toString();
    const files = Object.keys(members).filter((name) => name.endsWith('.zsound'));
    names.forEach((name, i) => {
      members[`${name.replace(':', '')}.zsound`] = members[files[i]];
      meta = meta.replace(files[i], `${name.replace(':', '')}.zsound`);
    });
    members['Meadow.meta'] = Buffer.from(meta);
  });
  const { added } = await generate(decompTree(), bytes);
  const stored = added.filter((path) => path.endsWith('.aifc'));
  for (const path of stored) expect(path).toMatch(/^assets\/audio\/samples\/SongBank\/\w+(\.half)?\.aifc$/);
  expect(stored.join()).toMatch(/Sample_CON\./);
  expect(new Set(stored.map((path) => path.toLowerCase())).size).toBe(Object.keys(embedded).length - 4);
});
