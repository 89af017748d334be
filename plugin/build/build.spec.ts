import fs from 'node:fs';
import { hostname } from 'node:os';
import { formatDiagnostics } from '../support/diagnostics';
import { build } from './build';
import { seal } from './hash';
import { explanation, summaryLine } from './summary';
import {
  addClick,
  addSequence,
  BAND,
  CONFIG,
  EXTRACTED,
  KICK,
  MEADOW,
  removeSequence,
  setTempo,
  TABLE,
} from './testing/edits';
import { differing, EXAMPLE, Folder, OUT } from './testing/folder';

const STATE_DIR = 'build/ntsc-1.0/.n64-audio';
const STORE = '.nx/n64-audio/store';
let folder;

async function rebuild(options) {
  const result = await build(folder.root, options);
  expect(formatDiagnostics(result.diagnostics)).toBe('');
  return result;
}

const assetsThatWere = (action, { changes }) =>
  changes
    .filter((change) => change.action === action && !['table', 'check'].includes(change.kind))
    .map(({ name }) => name.split('/').at(-1));

async function errors() {
  const result = await build(folder.root);
  expect(result.ok).toBe(false);
  return result.diagnostics.map(({ code, place }) => `${place?.file.split('/').at(-1)} ${code}`);
}

beforeEach(async () => {
  folder = new Folder().copyFrom(EXAMPLE);
  await rebuild();
});
afterEach(() => folder.remove());

describe('rebuilding', () => {
  test('with nothing changed, or only a timestamp, does nothing', async () => {
    const before = folder.mtimes();
    fs.utimesSync(folder.path(KICK), 1, 1);
    expect(summaryLine(await rebuild())).toMatch(/^audio ntsc-1.0: up to date/);
    expect(folder.mtimes()).toEqual(before);
  });

  test('a sample rebuilds its bank and its font, and no sequence', async () => {
    const before = folder.mtimes();
    addClick(folder, KICK, 30000);
    const result = await rebuild();
    expect(assetsThatWere('built', result)).toEqual(['Kick.wav', 'BandBank.xml', 'Band.xml']);
    expect(differing(before, folder.mtimes())).toEqual([
      'samplebanks/BandBank.o',
      'samples/BandBank/Kick.aifc',
      'soundfonts/Band.o',
    ]);
    expect(explanation(result)).toContain(`  built ${BAND}: ${OUT}/samples/BandBank/Kick.aifc changed`);
  });

  test('a comment rebuilds its file and changes no output', async () => {
    folder.append(BAND, '<!-- louder? -->');
    const result = await rebuild();
    expect([assetsThatWere('built', result), result.written]).toEqual([['Band.xml'], []]);
  });

  test('a header rebuilds just the sequences that read it', async () => {
    folder.append('include/effect_ids.h', '\n');
    expect(assetsThatWere('built', await rebuild())).toEqual(['SoundEffects.seq']);
  });

  test('an .incbin file counts, and so does a new header that hides another', async () => {
    folder.write('assets/audio/sequences/raw.bin', Uint8Array.of(0xff));
    folder.write('include/audio/level.h', '#define LEVEL 1\n');
    addSequence(folder, 'Raw', '#include "level.h"\nvol LEVEL\n.incbin "raw.bin"');
    await rebuild();
    folder.write('assets/audio/sequences/raw.bin', Uint8Array.of(0xfe, 0xff));
    expect((await rebuild()).written).toEqual([`${OUT}/sequences/Raw.o`]);
    folder.write('include/level.h', '#define LEVEL 2\n');
    expect(explanation(await rebuild())).toEqual([
      '  built assets/audio/sequences/Raw.seq: include/level.h is new',
    ]);
  });

  test('an edit that keeps size and mtime is seen', async () => {
    setTempo(folder, 100);
    fs.utimesSync(folder.path(MEADOW), 5, 5);
    await new Promise((wake) => setTimeout(wake, 50));
    await rebuild();
    setTempo(folder, 101);
    fs.utimesSync(folder.path(MEADOW), 5, 5);
    expect((await rebuild()).written).toEqual([`${OUT}/sequences/Meadow.o`]);
  });

  test('a reverted edit comes from the store, with a fresh mtime', async () => {
    const [source, hashes] = [folder.read(MEADOW), folder.hashes()];
    setTempo(folder, 60);
    await rebuild();
    fs.utimesSync(folder.path(`${OUT}/sequences/Meadow.o`), 1000, 1000);
    folder.write(MEADOW, source);
    expect(assetsThatWere('restored', await rebuild())).toEqual(['Meadow.seq']);
    expect(folder.hashes()).toEqual(hashes);
    expect(folder.mtimes()['sequences/Meadow.o']).toBeGreaterThanOrEqual(
      fs.statSync(folder.path(MEADOW)).mtimeMs,
    );
  });

  test('a rule re-encodes only what it matches', async () => {
    folder.append(CONFIG, 'samples:\n  - { match: "SfxBank/C*", encoder: best }\n');
    expect(assetsThatWere('built', await rebuild())).toEqual(['Coin.wav', 'SfxBank.xml', 'Sfx.xml']);
  });

  test('a source edited during a build is built again by the next', async () => {
    addClick(folder, KICK, 100);
    await rebuild({ onProgress: (kind) => kind === 'sample' && addClick(folder, KICK, 30000) });
    expect(assetsThatWere('built', await rebuild())).toContain('Kick.wav');
  });

  test('one stage builds what it needs and leaves the rest for later', async () => {
    addClick(folder, KICK, 30000);
    setTempo(folder, 60);
    expect(assetsThatWere('built', await rebuild({ stages: ['sfc'] }))).toEqual(['Kick.wav', 'Band.xml']);
    expect(assetsThatWere('built', await rebuild())).toEqual(['BandBank.xml', 'Meadow.seq']);
  });
});

describe('sources', () => {
  test('a committed file replaces its extracted namesake, until it is removed', async () => {
    const hashes = folder.hashes();
    folder.write(`${EXTRACTED}/${BAND}`, folder.read(BAND));
    folder.replace(BAND, 'Release="128"', 'Release="12"');
    expect((await rebuild()).written).toEqual([`${OUT}/soundfonts/Band.o`]);
    folder.remove(BAND);
    await rebuild();
    expect(folder.hashes()).toEqual(hashes);
  });

  test('stray files and a circle of links are passed over', async () => {
    for (const name of [
      '._Kick.wav',
      '.DS_Store',
      'Kick.wav:Zone.Identifier',
      'Kick.wav~',
      '__MACOSX/a.wav',
      'notes.txt',
    ]) {
      folder.write(`assets/audio/samples/${name}`, 'junk');
    }
    folder.write('assets/audio/sequences/.#Meadow.seq', 'junk');
    fs.symlinkSync('..', folder.path('assets/audio/samples/BandBank/up'));
    expect((await rebuild()).changes).toEqual([]);
  });

  test('folders may have spaces and accents, and extensions any case', async () => {
    folder.move(KICK, 'assets/audio/samples/Grosse caisse é/Kick.WAV');
    folder.replace('assets/audio/samplebanks/BandBank.xml', 'BandBank/Kick', 'Grosse caisse é\\Kick');
    expect((await rebuild()).written).toEqual([`${OUT}/samples/Grosse caisse é/Kick.aifc`]);
  });

  test('two sources for one output are an error', async () => {
    folder.write(KICK.replace('.wav', '.WAV'), folder.read(KICK));
    expect(await errors()).toEqual(['Kick.wav source-clash']);
  });

  test('orphans go, even when the state is lost, and strangers stay', async () => {
    addSequence(folder, 'Brief', 'end', 'assets/audio/sequences/more/Brief.seq');
    await rebuild();
    folder.write(`${OUT}/sequences/Theirs.o`, 'made by make');
    for (const name of ['state', 'seq-assemble.records']) folder.remove(`${STATE_DIR}/${name}`);
    removeSequence(folder, 'Brief', 'assets/audio/sequences/more/Brief.seq');
    expect((await rebuild()).removed).toEqual([`${OUT}/sequences/more/Brief.o`]);
    expect([folder.exists(`${OUT}/sequences/more`), folder.exists(`${OUT}/sequences/Theirs.o`)]).toEqual([
      false,
      true,
    ]);
  });

  test("a deleted sample's old output does not stand in for it", async () => {
    folder.remove(KICK);
    expect(await errors()).toContain('BandBank.xml file-missing');
  });

  test('a checkout with nothing extracted says so once', async () => {
    for (const name of ['samples', 'samplebanks', 'soundfonts']) folder.remove(`assets/audio/${name}`);
    expect(await errors()).toEqual(['undefined sources-missing']);
  });
});

describe('failure', () => {
  test('one run reports each broken file, and nothing that merely follows', async () => {
    const before = [folder.hashes(), folder.mtimes()];
    folder.write(KICK, 'not a recording');
    folder.replace(MEADOW, 'tempo', 'tempi');
    folder.append(TABLE, '#error stop\n');
    addClick(folder, 'assets/audio/samples/SfxBank/Coin.wav', 30000);
    expect((await errors()).map((error) => error.split(' ')[0])).toEqual([
      'Kick.wav',
      'Meadow.seq',
      'sequence_table.h',
    ]);
    expect([folder.hashes(), folder.mtimes()]).toEqual(before);
  });

  test('a warning comes back while its cause stays, and can be silenced', async () => {
    folder.replace(TABLE, /.*\(Lantern,.*\n/, '');
    const [warning] = (await build(folder.root)).diagnostics;
    expect((await build(folder.root)).diagnostics).toEqual([{ ...warning, severity: 'warning' }]);
    folder.append(CONFIG, `silence: [${warning.code}]\n`);
    await rebuild();
  });

  test('a folder in the way of an output is an error that changes nothing', async () => {
    folder.remove(`${OUT}/sequences/Meadow.o`);
    folder.write(`${OUT}/sequences/Meadow.o/file`, '');
    const before = folder.hashes();
    addClick(folder, KICK, 30000);
    expect(await errors()).toEqual(['Meadow.o file-access']);
    expect(folder.hashes()).toEqual(before);
  });
});

describe('recovery', () => {
  test('altered outputs, a damaged store and a damaged state all mend', async () => {
    const hashes = folder.hashes();
    for (const [i, name] of folder.files(STORE).entries()) {
      const bytes = folder.read(`${STORE}/${name}`);
      bytes[[0, 60, bytes.length - 1][i % 3]] ^= 1;
      folder.write(`${STORE}/${name}`, i % 4 === 0 ? bytes.subarray(0, 50) : bytes);
    }
    for (const name of folder.files()) folder.write(`${OUT}/${name}`, 'altered');
    for (const name of ['state', 'sfc.records']) folder.write(`${STATE_DIR}/${name}`, '{"half');
    folder.write('.nx/n64-audio/setup', 'null');
    expect(assetsThatWere('restored', await rebuild())).toEqual([]);
    expect(folder.hashes()).toEqual(hashes);
  });

  test("another version's state is discarded", async () => {
    for (const name of folder.files(STATE_DIR).filter((name) => /state|records/.test(name))) {
      folder.write(`${STATE_DIR}/${name}`, seal({ code: 'other', value: 7 }));
    }
    const { changes, written } = await rebuild();
    expect([new Set(changes.map(({ reason }) => reason)), written]).toEqual([
      new Set(['the plugin changed']),
      [],
    ]);
  });

  test('the list of outputs cannot name a file outside their folder', async () => {
    folder.append(`${STATE_DIR}/outputs.txt`, `../../../../${TABLE}\n`);
    await rebuild();
    expect(folder.exists(TABLE)).toBe(true);
  });

  test("a dead build's lock is taken over, and a live one's is waited for", async () => {
    folder.write(`${STATE_DIR}/lock`, `99999999 ${hostname()}\n`);
    setTempo(folder, 60);
    const both = await Promise.all([rebuild(), rebuild()]);
    expect(both.map(({ written }) => written.length).sort()).toEqual([0, 1]);
  });

  test('the store keeps to its limit', async () => {
    process.env.N64_AUDIO_STORE_MB = '0.05';
    try {
      for (let height = 1; height <= 8; height++) {
        addClick(folder, KICK, height * 3000);
        await rebuild();
        const size = folder
          .files(STORE)
          .reduce((sum, name) => sum + folder.read(`${STORE}/${name}`).length, 0);
        expect(size).toBeLessThanOrEqual(0.05 * 2 ** 20);
        expect(size).toBeGreaterThan(0);
      }
    } finally {
      delete process.env.N64_AUDIO_STORE_MB;
    }
  });
});
