import fs from 'node:fs';
import { build } from '../../../build/build';
import { explanation } from '../../../build/summary';
import { addClick, addSequence, CONFIG, EXTRACTED, KICK, sequenceText } from '../../../build/testing/edits';
import { EXAMPLE, Folder, OUT } from '../../../build/testing/folder';

const SAMPLES = 'assets/audio/samples';
let built, folder;
beforeAll(() => build((built = new Folder().copyFrom(EXAMPLE)).root));
afterAll(() => built.remove());
beforeEach(() => fs.cpSync(built.root, (folder = new Folder()).root, { recursive: true }));
afterEach(() => folder.remove());

const messages = async (options) => (await build(folder.root, options)).diagnostics;
const brief = (items) => items.map(({ severity, code, place }) => `${severity} ${code} ${place?.file}`);

describe('a rule that matches nothing', () => {
  test.each([
    ['Kick.wav', 'BandBank/Kick.wav'],
    ['BandBank/', 'BandBank/**'],
    ['BandBank/Kick.aiff', 'BandBank/Kick.wav'],
    ['bandbank/kik.wav', 'BandBank/Kick.wav'],
    ['samples/SfxBank/*', 'SfxBank/*'],
    ['K*.wav', '**/K*.wav'],
    ['BandBank/Hat (1).*', 'BandBank/Hat \\(1\\).*'],
  ])('%s is a warning at the rule, whose hint %s works', async (match, better) => {
    folder.move(`${SAMPLES}/BandBank/Hat.wav`, `${SAMPLES}/BandBank/Hat (1).wav`);
    folder.replace('assets/audio/samplebanks/BandBank.xml', 'Hat.aifc', 'Hat (1).aifc');
    const config = (glob) =>
      `game: oot\nversion: ntsc-1.0\nsamples:\n  - match: '**'\n  - match: '${glob}'\n`;
    folder.write(CONFIG, config(match));
    expect(await messages()).toMatchObject([
      {
        code: 'rule-unused',
        place: { file: CONFIG, line: 5, column: 12 },
        hint: expect.stringContaining(`'${better}'`),
      },
    ]);
    folder.write(CONFIG, config(better));
    expect(await messages()).toEqual([]);
  });
});

describe('a committed recording that no bank names', () => {
  const extracted = `${EXTRACTED}/${KICK}`;
  beforeEach(() => folder.move(KICK, extracted));

  test.each(['BandBank/Kick.half.wav', 'Kick.wav', 'Drums/Kick.wav', 'BandBank/Kikc.wav'])(
    '%s is a warning with the name that would replace its namesake',
    async (name) => {
      folder.write(`${SAMPLES}/${name}`, folder.read(extracted));
      const hint = expect.stringContaining(`to replace ${extracted}, name this ${KICK};`);
      expect(await messages()).toMatchObject([
        { code: 'sample-unused', place: { file: `${SAMPLES}/${name}` }, hint },
      ]);
    },
  );

  test('an extracted one is not', async () => {
    folder.write(`${EXTRACTED}/${SAMPLES}/Spare.wav`, folder.read(extracted));
    expect(await messages()).toEqual([]);
  });
});

describe('names that differ only in case', () => {
  const lower = `${SAMPLES}/BandBank/kick.wav`;

  test('recordings are a warning, get outputs that no disk confuses, and each is found by its own name', async () => {
    const bank = folder.read(`${OUT}/samplebanks/BandBank.o`);
    folder.write(`${EXTRACTED}/${KICK}`, folder.read(KICK));
    folder.move(KICK, lower);
    addClick(folder, lower, 30000);
    expect(brief(await messages())).toEqual([
      `warning source-case ${lower}`,
      `warning sample-unused ${lower}`,
    ]);
    expect(new Set(folder.files().map((name) => name.toLowerCase())).size).toBe(folder.files().length);
    expect(folder.read(`${OUT}/samplebanks/BandBank.o`)).toEqual(bank);

    folder.replace('assets/audio/samplebanks/BandBank.xml', 'Kick.aifc', 'kick.aifc');
    expect(brief(await messages())).toEqual([`warning source-case ${lower}`]);
    expect(folder.read(`${OUT}/samplebanks/BandBank.o`)).not.toEqual(bank);
  });

  test('sequences are a warning, and an error on a disk that takes the two for one', async () => {
    addSequence(folder, 'Other', 'end', `${EXTRACTED}/assets/audio/sequences/meadow.seq`);
    expect(await messages()).toMatchObject([{ severity: 'warning', code: 'source-case' }]);
    // Such a disk finds the build's own .gitignore under this name.
    folder.write('build/ntsc-1.0/.n64-audio/.GITIGNORE', '');
    expect(await messages()).toContainEqual(
      expect.objectContaining({ severity: 'error', code: 'source-case' }),
    );
  });
});

describe('files that nothing is built from', () => {
  test('each is a warning that names its cause', async () => {
    const causes = {
      'Loose.wav': 'only below samples/',
      'music/Lost.seq': 'only below sequences/',
      'samples/Voice.opus': 'Opus',
      'samples/Wide.W64': 'extension',
      'sequences/Theme.mid': 'MIDI',
    };
    for (const name in causes) folder.write(`assets/audio/${name}`, 'x');
    expect(await messages()).toMatchObject(
      Object.entries(causes).map(([name, cause]) => ({
        code: 'source-ignored',
        place: { file: `assets/audio/${name}` },
        message: expect.stringContaining(cause),
      })),
    );
  });

  test('but not the master of a source, nor a file that a sequence includes', async () => {
    for (const name of ['sequences/Meadow.mid', 'masters/Kick.opus'])
      folder.write(`assets/audio/${name}`, 'x');
    folder.write('assets/audio/sequences/raw.zseq', Uint8Array.of(0xff));
    addSequence(folder, 'Wrapped', '.incbin "raw.zseq"');
    expect(await messages()).toEqual([]);
  });

  test.each([
    [Uint8Array.of(0xd3, 0x20, 0xd5, 0x32, 0xd7, 0, 1, 0xff), 'a binary file', 'extract --sequence'],
    ['MThd\0\0\0\x06', 'a MIDI file', '--from'],
  ])('a .seq that is not text is one error', async (bytes, what, way) => {
    folder.write('assets/audio/sequences/Raw.seq', bytes);
    expect(await messages()).toMatchObject([
      { code: 'source-binary', message: expect.stringContaining(what), hint: expect.stringContaining(way) },
    ]);
  });
});

test('a fork that commits its banks and has not been extracted gets one error', async () => {
  folder.remove(SAMPLES);
  expect((await messages()).length).toBeGreaterThan(5);
  folder.write('assets/xml/audio/samplebanks/BandBank.xml', '');
  expect(await messages()).toMatchObject([
    { code: 'sources-missing', hint: expect.stringMatching(/^extract first/) },
  ]);
});

test('a new value of a macro builds only what uses it', async () => {
  addSequence(folder, 'Stamped', 'vol LEVEL\nend');
  const changes = async (defines) => explanation(await build(folder.root, { defines }));
  await changes({ LEVEL: '1', COMMIT: '"abc"' });
  expect(await changes({ LEVEL: '1', COMMIT: '"def"' })).toEqual([]);
  expect(await changes({ LEVEL: '2', COMMIT: '"def"' })).toEqual([
    '  built assets/audio/sequences/Stamped.seq: the macro LEVEL changed',
  ]);
  folder.write(
    'assets/audio/sequences/Stamped.seq',
    sequenceText('Stamped', '#ifdef EXTRA\nvol 3\n#endif\nend'),
  );
  await changes({});
  expect((await build(folder.root, { defines: { EXTRA: '' } })).written).toContain(
    `${OUT}/sequences/Stamped.o`,
  );
});

test("every object carries the fork's ABI", async () => {
  folder.append(CONFIG, 'abi: n32\n');
  const { written } = await build(folder.root);
  expect(written.sort()).toEqual(
    folder
      .files()
      .filter((name) => name.endsWith('.o'))
      .map((name) => `${OUT}/${name}`),
  );
});
