import { build } from '../../build/build';
import { EXAMPLE, Folder } from '../../build/testing/folder';
import { layoutFiles, packRom, packSegments } from '../../games/zelda/rom/testing/pack';
import { Log } from '../../support/diagnostics';
import { openRom } from '../extract/open-rom';
import { buildRows } from '../extract/testing/game';
import { verifyCommand } from './verify';

const AUDIO = 'assets/audio';
const TABLE = 'include/tables/sequence_table.h';
const [MEADOW, BAND] = [`${AUDIO}/sequences/Meadow.seq`, `${AUDIO}/soundfonts/Band.xml`];

/** The example, with a ROM of its own audio. */
const pristine = new Folder().copyFrom(EXAMPLE);
let folder;

beforeAll(async () => {
  for (const [path, text] of Object.entries(layoutFiles('baseroms/ntsc-1.0'))) pristine.write(path, text);
  pristine.write('baseroms/ntsc-1.0/baserom.z64', packRom(packSegments(await buildRows(pristine.root))));
});
beforeEach(() => (folder = new Folder().copyFrom(pristine.root)));
afterEach(() => folder.remove());
afterAll(() => pristine.remove());

async function differences() {
  const { ok, project, assets, reader } = await build(folder.root);
  expect(ok).toBe(true);
  return openRom(folder.root, project, undefined, new Log()).compare(assets, reader).differences;
}

const difference = (message, place) =>
  expect.objectContaining({ message: expect.stringMatching(message), place: expect.objectContaining(place) });

it('says whether the audio matches, and fails if not', async () => {
  let printed = '';
  const spies = [process.stdout, process.stderr].map((stream) =>
    jest.spyOn(stream, 'write').mockImplementation((text) => Boolean((printed += text))),
  );
  const same = await verifyCommand(folder.root, {});
  folder.replace(MEADOW, 'tempo       108', 'tempo       109');
  const edited = await verifyCommand(folder.root, {});
  for (const spy of spies) spy.mockRestore();
  expect([same, edited]).toEqual([true, false]);
  expect(printed).toMatch(/matches baseroms.*13 samples, 2 samplebanks, 2 soundfonts, 3 sequences/);
  expect(printed).toMatch(/verify-differs[^]*does not match .*: 1 difference/);
});

it("points at a sequence's changed line", async () => {
  folder.replace(MEADOW, 'tempo       108', 'tempo       109');
  expect(await differences()).toEqual([
    difference('sequence Meadow differs', { file: MEADOW, lineText: expect.stringContaining('109') }),
  ]);
});

it('points at an added line, not at the pointers that it moved', async () => {
  folder.replace(MEADOW, '    jump        again', '    delay       1234\n    jump        again');
  expect(await differences()).toEqual([
    difference('throughout from', { file: MEADOW, lineText: expect.stringContaining('1234') }),
  ]);
});

it('names the part of a font that differs', async () => {
  folder.replace(BAND, 'Delay="100" Arg="24000"', 'Delay="100" Arg="24001"');
  expect(await differences()).toEqual([
    difference("soundfont Band differs from the ROM's in the envelope of the instrument KEYS", {
      file: BAND,
    }),
  ]);
});

it('blames a longer sample, and not those that it moved', async () => {
  const jump = `${AUDIO}/samples/SfxBank/Jump.wav`;
  const coin = `${AUDIO}/samples/SfxBank/Coin.wav`;
  folder.write(coin, folder.read(`${AUDIO}/samples/BandBank/Cymbal.wav`));
  const files = (await differences()).map(({ place }) => place.file);
  expect(files).toEqual([coin, `${AUDIO}/soundfonts/Sfx.xml`]);
  expect(files).not.toContain(jump);
});

it.each([
  ['Keys', 'Bell'],
  ['Bell', 'Keys'],
  ['Flute', 'Hat'],
  ['Cymbal', 'Kick'],
])('blames %s when it is a copy of %s', async (name, other) => {
  const path = (sample) => `${AUDIO}/samples/BandBank/${sample}.wav`;
  folder.write(path(name), folder.read(path(other)));
  expect((await differences()).map(({ place }) => place.file)).toEqual([path(name), BAND]);
});

it('blames the bank alone for samples in another order', async () => {
  folder.replace(`${AUDIO}/samplebanks/BandBank.xml`, /(.*"Keys".*\n)(.*\n)/, '$2$1');
  expect(await differences()).toEqual([difference(/samplebank BandBank has Bell at 0x0,/, { line: 1 })]);
});

it.each([
  [
    /(Lantern,.*)TEMPORARY/,
    '$1PERSISTENT',
    /row 2 .*NA_BGM_LANTERN.*cache policy CACHE_LOAD_PERSISTENT, where/,
  ],
  ['PTR(NA_BGM_MEADOW', 'PTR(NA_BGM_LANTERN', /row 3 .*data that of row 2, where the ROM has that of row 1/],
  [/DEFINE_SEQUENCE_PTR\(NA_BGM_MEADOW.*/, '', /sequence table has 3 rows, and the ROM's has 4/],
  [/$/, 'DEFINE_SEQUENCE_PTR(NA_BGM_MEADOW, MORE, 2, 2, 0)', /row 4 .*MORE, is not in the ROM/],
])('finds a changed row of a table: %s', async (pattern, replacement, message) => {
  folder.replace(TABLE, pattern, replacement);
  expect(await differences()).toEqual([difference(message, {})]);
});

it('holds the linker spec to the order of the ROM', async () => {
  const objects = ['SfxBank', 'BandBank'].map((name) => `samplebanks/${name}`);
  objects.push('soundfonts/Sfx', 'soundfonts/Band', 'sequences/Lantern', 'sequences/Meadow');
  folder.write('spec/spec', objects.map((name) => `include "$(BUILD_DIR)/${AUDIO}/${name}.o"\n`).join(''));
  expect((await differences()).map(({ message }) => message)).toEqual([
    'NA_BGM_SOUND_EFFECTS is in the ROM, but is not linked',
    'NA_BGM_LANTERN is linked before NA_BGM_MEADOW, but follows it in the ROM',
  ]);
});
