import fs from 'node:fs';
import fc from 'fast-check';
import { EXAMPLE, Folder } from '../../build/testing/folder';
import { layoutFiles, packRom, packSegments } from '../../games/zelda/rom/testing/pack';
import { smallGame } from '../../games/zelda/rom/testing/small-game';
import { extractAudio } from './extract-audio';
import { bareDecomp, buildRows, digest } from './testing/game';

const TREE = 'extracted/ntsc-1.0/assets/audio';
const ROM = 'baseroms/ntsc-1.0/baserom.z64';
const [WAV, FONT, SEQUENCE] = [
  'samples/SampleBank_0/Sample0.wav',
  'soundfonts/Soundfont_0.xml',
  'sequences/seq_0.seq',
].map((path) => `${TREE}/${path}`);
const RECORD = `${TREE}/.extracted.json`;

const folders = [];
const track = (folder) => folders[folders.push(folder) - 1];
afterEach(() => {
  for (const folder of folders.splice(0)) folder.remove();
  jest.restoreAllMocks();
});

const game = (options, rows = smallGame()) =>
  track(bareDecomp(rows, { config: 'silence: [names-missing]', ...options }));
async function run(folder, options) {
  const result = await extractAudio(folder.root, options);
  return { ...result, codes: result.diagnostics.map(({ code }) => code) };
}
async function extracted(options) {
  const folder = game(options);
  expect((await run(folder)).codes).toEqual([]);
  return folder;
}
/** The same game with another tune and another blob. */
function otherRom() {
  const rows = smallGame();
  rows.sequences[0].bytes[7] = 0x20;
  rows.banks[0].bytes[0x60] = 9;
  return packRom(packSegments(rows));
}

it('takes the example project from its ROM back to the same bytes', async () => {
  const rows = await buildRows(track(new Folder().copyFrom(EXAMPLE)).root);
  const folder = game({}, rows);
  const { codes, summary } = await run(folder);
  expect(codes).toEqual([]);
  expect(summary.counts).toMatchObject({ soundfont: rows.fonts.length, blob: 0 });
  expect(digest(await buildRows(folder.root))).toEqual(digest(rows));
});

it('either refuses a ROM with random damage to its audio, or builds back to it', async () => {
  const folder = game();
  const outcomes = new Set();
  const change = fc.tuple(fc.constantFrom('banks', 'fonts', 'sequences'), fc.nat(), fc.nat(255));
  const damaged = async (changes) => {
    const rows = smallGame();
    for (const [table, at, value] of changes) rows[table][0].bytes[at % rows[table][0].bytes.length] = value;
    folder.write(ROM, packRom(packSegments(rows), { compress: null }));
    const { ok, codes } = await run(folder);
    outcomes.add(ok);
    for (const code of codes)
      expect(code).toMatch(/^(rom-font-damaged|binary-truncated|extract-mismatch|disassembly-doubt)$/);
    if (ok) expect(digest(await buildRows(folder.root))).toEqual(digest(rows));
  };
  await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 6 }), damaged), {
    seed: 4,
    numRuns: 30,
  });
  expect(outcomes.size).toBe(2);
});

describe('the input', () => {
  it.each(['BaseRom.V64', 'baserom-decompressed.z64', 'My Game (U).n64'])('is found as %s', async (name) => {
    const folder = game();
    folder.move(ROM, `baseroms/ntsc-1.0/${name}`);
    expect((await run(folder)).summary.input).toBe(`baseroms/ntsc-1.0/${name}`);
  });

  it('may be loose segments, or a ROM elsewhere', async () => {
    const folder = await extracted();
    const expected = folder.hashes(TREE);
    folder.move(ROM, 'elsewhere.bin');
    for (const [name, bytes] of Object.entries(packSegments(smallGame())))
      folder.write(`extracted/ntsc-1.0/baserom/${name}`, bytes);
    for (const [rom, input] of [
      [undefined, 'extracted/ntsc-1.0/baserom'],
      [folder.path('elsewhere.bin'), 'elsewhere.bin'],
    ]) {
      folder.remove(TREE);
      expect((await run(folder, { rom })).summary.input).toBe(input);
      expect(folder.hashes(TREE)).toEqual(expected);
    }
  });

  it('of the Japanese Majora’s Mask is the US ROM', async () => {
    const folder = game({ game: 'mm', version: 'n64-us' });
    const { summary } = await run(folder, { version: 'n64-jp-1.1' });
    expect(summary).toMatchObject({
      input: 'baseroms/n64-us/baserom.z64',
      folder: 'extracted/n64-jp-1.1/assets/audio',
    });
  });

  it('is of the version that audio.yml borrows', async () => {
    const folder = game({ config: 'extract: { romVersion: pal-1.0 }' });
    for (const [path, text] of Object.entries(layoutFiles('baseroms/pal-1.0'))) folder.write(path, text);
    folder.move(ROM, 'baseroms/pal-1.0/baserom.z64');
    expect((await run(folder)).summary).toMatchObject({
      input: 'baseroms/pal-1.0/baserom.z64',
      folder: TREE,
    });
  });

  it.each([
    ['missing', (folder) => folder.remove(ROM), 'rom-missing'],
    ['cut off', (folder) => folder.write(ROM, folder.read(ROM).subarray(0, -20)), 'rom-truncated'],
    ['undescribed', (folder) => folder.remove('baseroms/ntsc-1.0/config.yml'), 'rom-layout-invalid'],
  ])('that is %s leaves nothing behind', async (_, spoil, code) => {
    const folder = game();
    spoil(folder);
    expect([(await run(folder)).codes, folder.exists('extracted')]).toEqual([[code], false]);
  });
});

describe('a second run', () => {
  it('touches nothing', async () => {
    const folder = await extracted();
    const before = folder.mtimes(TREE);
    expect([(await run(folder)).summary.written, folder.mtimes(TREE)]).toEqual([0, before]);
  });

  it('replaces what changed, restores what is gone, and keeps strangers and times', async () => {
    const folder = await extracted();
    const [wav, sequence, time] = [
      folder.read(WAV),
      folder.read(SEQUENCE),
      fs.statSync(folder.path(FONT)).mtimeMs,
    ];
    folder.write(`${TREE}/samples/mine/notes.txt`, 'mine');
    folder.remove(WAV);
    folder.write(ROM, otherRom());
    expect((await run(folder)).summary.written).toBe(3);
    expect(folder.read(SEQUENCE)).not.toEqual(sequence);
    expect([folder.read(WAV), fs.statSync(folder.path(FONT)).mtimeMs]).toEqual([wav, time]);
    expect(String(folder.read(`${TREE}/samples/mine/notes.txt`))).toBe('mine');
    expect(fs.readdirSync(folder.path(`${TREE}/..`))).toEqual(['audio']);
  });

  it('removes its own files when their names change', async () => {
    const folder = await extracted();
    folder.write('assets/xml/audio/sequences/tune.xml', '<Sequence Name="Sequence_0" Index="0"/>');
    await run(folder);
    expect(folder.files(`${TREE}/sequences`)).toEqual(['tune.seq']);
  });
});

describe('an edited file', () => {
  it('stops extraction until it is forced', async () => {
    const folder = await extracted();
    const original = folder.hashes(TREE);
    folder.append(SEQUENCE, '// mine\n');
    const edited = folder.hashes(TREE);
    expect((await run(folder)).diagnostics).toMatchObject([
      {
        code: 'extract-edited',
        place: { file: SEQUENCE },
        message: expect.stringContaining('edits belong in assets/audio/'),
      },
    ]);
    expect(folder.hashes(TREE)).toEqual(edited);
    expect([(await run(folder, { force: true })).ok, folder.hashes(TREE)]).toEqual([true, original]);
  });

  it('is noticed when it is saved during the run', async () => {
    const folder = await extracted();
    folder.write(ROM, otherRom());
    const { codes } = await run(folder, {
      onProgress: (done) => done === 1 && folder.write(SEQUENCE, 'mine'),
    });
    expect([codes, String(folder.read(SEQUENCE))]).toEqual([['extract-edited'], 'mine']);
  });

  it('is never written through a link', async () => {
    const folder = game();
    folder.write('outside/Sample0.wav', 'mine');
    fs.mkdirSync(folder.path(`${TREE}/samples`), { recursive: true });
    fs.symlinkSync(folder.path('outside'), folder.path(`${TREE}/samples/SampleBank_0`));
    expect((await run(folder)).codes).toEqual(['extract-edited']);
    expect((await run(folder, { force: true })).ok).toBe(true);
    expect([folder.files('outside'), String(folder.read('outside/Sample0.wav'))]).toEqual([
      ['Sample0.wav'],
      'mine',
    ]);
  });
});

describe('a tree with no record', () => {
  it('keeps the files that build the same, in every later run too', async () => {
    const folder = await extracted();
    folder.write(RECORD, '{"format": 999}');
    folder.append(SEQUENCE, '// another tool’s remark\n');
    folder.append(FONT, '<!-- and another -->\n');
    const texts = () => [SEQUENCE, FONT].map((path) => String(folder.read(path)));
    const before = texts();
    expect([(await run(folder)).codes, (await run(folder)).codes]).toEqual([
      ['extract-kept'],
      ['extract-kept'],
    ]);
    folder.write(ROM, otherRom());
    expect([(await run(folder)).codes, texts()]).toEqual([
      expect.arrayContaining(['extract-edited']),
      before,
    ]);
  });

  it.each([
    [SEQUENCE, (folder) => folder.replace(SEQUENCE, /48/, '47')],
    [FONT, (folder) => folder.replace(FONT, 'INST_0', 'PIANO')],
    [WAV, (folder) => folder.write(WAV, folder.read(WAV).fill(0x7d, 25, 26))],
  ])('refuses to overwrite %s once it builds into something else', async (file, edit) => {
    const folder = await extracted();
    folder.remove(RECORD);
    edit(folder);
    const before = folder.hashes(TREE);
    expect((await run(folder)).diagnostics).toMatchObject([{ code: 'extract-edited', place: { file } }]);
    expect(folder.hashes(TREE)).toEqual(before);
  });
});

describe('an interruption', () => {
  it.each(['writeFileSync', 'renameSync'])('in %s leaves the old tree whole', async (call) => {
    const folder = await extracted();
    const before = folder.hashes('extracted');
    folder.write(ROM, otherRom());
    const real = fs[call];
    jest.spyOn(fs, call).mockImplementation((path, ...rest) => {
      const isLast = call === 'renameSync' ? /audio-new$/ : /\.extracted\.json$/;
      if (isLast.test(path))
        throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: call });
      return real(path, ...rest);
    });
    expect([(await run(folder)).codes, folder.hashes('extracted')]).toEqual([['file-access'], before]);
  });

  it('between the two renames loses no edit', async () => {
    const folder = await extracted();
    folder.append(SEQUENCE, '// mine\n');
    const before = folder.hashes('extracted');
    folder.move(TREE, 'extracted/ntsc-1.0/assets/.audio-old');
    folder.write('extracted/ntsc-1.0/assets/.audio-new/part', '');
    expect([(await run(folder)).codes, folder.hashes('extracted')]).toEqual([['extract-edited'], before]);
  });
});

describe('an asset that does not build back', () => {
  it.each([
    ['', 'error'],
    ['extract: { allowMismatch: true }', 'warning'],
  ])('is written and reported (%#)', async (config, severity) => {
    const rows = smallGame();
    rows.fonts[0].bytes[0x10] |= 1;
    rows.sequences = [{ ...rows.sequences[0], fonts: [0, 0] }];
    const folder = game({ config: `silence: [names-missing]\n${config}` }, rows);
    const { ok, diagnostics } = await run(folder);
    expect(diagnostics).toMatchObject(
      [FONT, SEQUENCE].map((file) => ({ severity, code: 'extract-mismatch', place: { file } })),
    );
    expect(folder.read(ROM)[diagnostics[0].related[0].place.offset]).toBe(1);
    expect([ok, folder.exists(FONT)]).toEqual([severity === 'warning', true]);
  });
});

describe('hand-written sequences', () => {
  it.each([
    ['are extracted when the repo lacks them', undefined, '', ['seq_0.seq']],
    ['are left out when it has them', 'seq_0.prg.seq', '', []],
    ['are known by their symbol too', 'effects/main.seq', '', []],
    [
      'get the committed file’s name on demand',
      'seq_0.prg.seq',
      'extract: { handwritten: [] }',
      ['seq_0.prg.seq'],
    ],
    ['are whichever audio.yml lists', undefined, 'extract: { handwritten: [0] }', []],
  ])('%s', async (_, source, config, expected) => {
    const folder = game({ config });
    if (source) folder.write(`assets/audio/sequences/${source}`, '.startseq Sequence_0\n');
    expect([(await run(folder)).ok, folder.files(`${TREE}/sequences`)]).toEqual([true, expected]);
  });
});

it('offers to write the names, and writes only those that are missing', async () => {
  const folder = game({ config: '' });
  const own = '<Sequence Name="Sequence_0" Index="0"/> <!-- mine -->';
  folder.write('assets/xml/audio/sequences/seq_0.xml', own);
  expect((await run(folder)).diagnostics).toMatchObject([
    { code: 'names-missing', hint: expect.stringContaining('--write-xml') },
  ]);
  expect((await run(folder, { writeXml: true })).summary.namesWritten).toBe(2);
  expect(await run(folder)).toMatchObject({ codes: [], summary: { written: 0 } });
  expect(String(folder.read('assets/xml/audio/sequences/seq_0.xml'))).toBe(own);
});
