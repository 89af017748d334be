import { symlinkSync } from 'node:fs';
import { build } from '../../../build/build';
import { Folder } from '../../../build/testing/folder';
import { extractAudio } from '../../../commands/extract/extract-audio';
import { openRom } from '../../../commands/extract/open-rom';
import { Log } from '../../../support/diagnostics';
import { SAMPLES, smallGame, songs } from '../rom/testing/small-game';

const [FLUTE, DRUM, HEY] = Object.keys(SAMPLES).map((path) => `sound/${path}`);
const [THEME, JINGLE] = Object.keys(songs('us')).map((path) => `sound/${path}`);
const ROM = 'baserom.us.z64';
let game, folder;

const fill = (files) => Object.entries(files).forEach(([path, content]) => folder.write(path, content));
const extract = (options = {}) => extractAudio(folder.root, options);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

async function differences() {
  const { ok, project, assets, reader } = await build(folder.root);
  expect(ok).toBe(true);
  const found = openRom(folder.root, project, undefined, new Log()).compare(assets, reader).differences;
  return found.map(({ message, place }) => `${place?.file}: ${message}`);
}

beforeAll(async () => (game = await smallGame()));
beforeEach(() => {
  folder = new Folder();
  fill(game);
});
afterEach(() => folder.remove());

describe('extraction', () => {
  it.each(['us', 'sh'])('writes what builds back to the ROM of %s', async (version) => {
    if (version === 'sh') fill(await smallGame('sh'));
    expect(await extract()).toMatchObject({
      diagnostics: [],
      summary: { counts: { sample: 3, sequence: 2 }, written: 5 },
    });
    expect(await differences()).toEqual([]);
    const rom = folder.read(`baserom.${version}.z64`);
    for (const name of ['sound_data.ctl', 'sound_data.tbl', 'sequences.bin', 'bank_sets'])
      expect(rom.includes(folder.read(`build/${version}/sound/${name}`))).toBe(true);
    expect((await extract()).summary.written).toBe(0);
  });

  it('writes frames that no sound encodes to, and they build back', async () => {
    const [, { us }] = JSON.parse(game['assets.json'])['@sound tbl us'];
    const rom = Buffer.from(game[ROM]);
    // The largest scale on a frame of near silence, which no encoder would choose.
    rom.write('c00000000000000001', us[0] + 0x20 + 9, 'hex');
    folder.write(ROM, rom);
    expect(codesOf(await extract())).toEqual([]);
    expect(folder.read(HEY).includes('zzex')).toBe(true);
    expect(await differences()).toEqual([]);
  });

  it('keeps edits and replacements, and restores only when forced', async () => {
    await extract();
    folder.write(THEME, 'mine');
    folder.write(DRUM, SAMPLES['samples/voice/0_hey.aiff']);
    folder.move(FLUTE, FLUTE.replace('.aiff', '.wav'));
    folder.move(JINGLE, 'sound/sequences/02_jingle.s');
    const before = folder.hashes('sound');
    folder.remove(HEY);
    const result = await extract();
    expect([result.ok, codesOf(result)]).toEqual([true, ['extract-edited', 'extract-edited']]);
    expect(folder.hashes('sound')).toEqual(before);
    expect((await extract({ force: true })).summary.written).toBe(2);
    expect(folder.read(THEME)).toEqual(songs('us')['sequences/us/01_theme.m64']);
  });

  it('writes nothing through a link that leads nowhere', async () => {
    folder.write('sound/sequences/us/.keep', '');
    symlinkSync('gone', folder.path(THEME));
    expect(codesOf(await extract({ force: true }))).toEqual(['extract-edited']);
    expect(folder.exists('sound/sequences/us/gone')).toBe(false);
  });

  it('with --missing needs a ROM only for what is missing, and only the right one', async () => {
    await extract();
    folder.write(THEME, 'mine');
    folder.write('sm64.us.sha1', `${'0'.repeat(40)}  rom\n`);
    expect(await extract({ missing: true })).toEqual({ ok: true, diagnostics: [], summary: undefined });
    folder.remove(HEY);
    expect([codesOf(await extract({ missing: true })), folder.exists(HEY)]).toEqual([
      ['rom-checksum'],
      false,
    ]);
    folder.remove('sm64.us.sha1');
    expect(await extract({ missing: true, rom: '' })).toMatchObject({
      diagnostics: [],
      summary: { written: 1 },
    });
  });

  it('finds a byte-swapped ROM under any name', async () => {
    folder.remove(ROM);
    folder.write('Mario (U).v64', Buffer.from(game[ROM]).swap16());
    folder.write('other.z64', 'no ROM');
    expect((await extract()).summary).toMatchObject({ input: 'Mario (U).v64', mismatches: 0 });
  });

  const patched = (text, at) => () =>
    folder.write(ROM, Buffer.from(game[ROM]).fill(text, at, at + text.length));
  it.each([
    ['rom-missing', () => folder.remove(ROM)],
    ['rom-wrong-game', patched('CZL', 0x3b)],
    ['rom-wrong-version', patched('P', 0x3e)],
    ['rom-truncated', () => folder.write(ROM, game[ROM].subarray(0, 0x200))],
    ['rom-table-damaged', patched('xx', 0x40)],
    ['rom-wrong-version', () => folder.replace('assets.json', '01_theme', '00_theme')],
    ['names-count', () => folder.replace('assets.json', 'sound/samples/voice', 'other/samples/voice')],
    ['rom-layout-invalid', () => folder.replace('assets.json', 'samples/voice', '../voice')],
    ['rom-layout-invalid', () => folder.write('assets.json', '['.repeat(1e5))],
  ])('refuses with %s, and writes nothing', async (code, spoil) => {
    spoil();
    const before = folder.files('.');
    expect(codesOf(await extract())).toEqual([code]);
    expect(folder.files('.')).toEqual(before);
  });
});

describe('verify', () => {
  beforeEach(() => extract());

  it('names a changed sample and its banks, and not what only moved', async () => {
    folder.write(FLUTE, SAMPLES['samples/voice/0_hey.aiff']);
    expect(await differences()).toEqual([
      expect.stringContaining(`${FLUTE}: the sample 0_flute differs`),
      expect.stringContaining('01.json: the bank 01 differs'),
      expect.stringContaining('02.json: the bank 02 differs'),
    ]);
  });

  it('names the instrument, the sequence and the list of banks', async () => {
    folder.replace('sound/sound_banks/02.json', '"release_rate":10', '"release_rate":11');
    folder.write(THEME, Buffer.from('fd31ff', 'hex'));
    folder.replace('sound/sequences.json', '["01", "02"]', '["02", "01"]');
    expect(await differences()).toEqual([
      expect.stringMatching(/02\.json: the bank 02 differs from the ROM's in the instrument piccolo/),
      expect.stringContaining(`${THEME}: the sequence 01_theme differs from the ROM's at 0x1`),
      'sound/sequences.json: in bank_sets, 01_theme has the banks [02, 01], and the ROM gives it [01, 02]',
    ]);
  });

  it('names what only one side has', async () => {
    folder.write('sound/sound_banks/03.json', game['sound/sound_banks/02.json']);
    folder.replace('sound/sequences.json', '"02_jingle": ["02"]', '"02_jingle": null');
    expect(await differences()).toEqual([
      'sound/sound_banks/03.json: the ROM has no bank 3, which is 03 here',
      'sound/sequences.json: the ROM has a sequence 2, and the project has none',
    ]);
  });

  it('sees a difference that lies only in padding', async () => {
    const rom = Buffer.from(game[ROM]);
    rom[rom.indexOf('fd10ff', 0, 'hex') + 5] ^= 1;
    folder.write(ROM, rom);
    expect(await differences()).toEqual([
      expect.stringContaining("sequences.bin differs from the ROM's in its table"),
    ]);
  });
});
