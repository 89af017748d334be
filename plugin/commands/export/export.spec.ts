import { unzipSync } from 'fflate';
import { EXAMPLE, Folder, SM64_EXAMPLE } from '../../build/testing/folder';
import { FONT_LIMITS } from '../../games/zelda/scaffold/soundfont/described';
import { hearFile } from '../../import/midi/testing/songs';
import { importSf2 } from '../../import/sf2/sf2';
import { Log } from '../../support/diagnostics';
import { linkSection } from '../../support/elf';
import { exportCommand } from './export';

let folder;
beforeAll(() => (folder = new Folder().copyFrom(EXAMPLE)));
afterAll(() => folder.remove());

async function run(request, { root } = folder) {
  let printed = '';
  const spies = [process.stdout, process.stderr].map((stream) =>
    jest.spyOn(stream, 'write').mockImplementation((text) => Boolean((printed += text))),
  );
  const ok = await exportCommand(request, { root, cwd: root }).finally(() =>
    spies.forEach((spy) => spy.mockRestore()),
  );
  return { ok, printed };
}

const refusal = (text) => ({ ok: false, printed: expect.stringContaining(text) });

test('a song becomes MIDI in the build folder, unless told otherwise', async () => {
  const { printed } = await run({ sequence: 'NA_BGM_LANTERN' });
  const [, path] = /Exported Lantern to (build.+Lantern\.mid): \d+ notes on \d channels/.exec(printed);
  expect(folder.read(path).toString('latin1', 0, 4)).toBe('MThd');
});

test('a binary is the bytes of the build', async () => {
  await run({ sequence: 'Meadow', out: 'a.zseq' });
  const path = folder.files('build').find((name) => name.endsWith('sequences/Meadow.o'));
  const built = linkSection({ path, bytes: folder.read(`build/${path}`) }, '.data');
  expect([...folder.read('a.zseq')]).toEqual([...built]);
});

test('only an earlier export is replaced unasked', async () => {
  const request = { sequence: 'Meadow', out: 'out/b.zseq' };
  await run({ ...request, sequence: 'Lantern' });
  expect(await run(request)).toMatchObject({ ok: true });
  folder.write('out/b.zseq', 'mine');
  expect(await run(request)).toEqual(refusal('exists, and is no earlier export'));
  expect(folder.read('out/b.zseq').toString()).toBe('mine');
  expect(await run({ ...request, force: true })).toMatchObject({ ok: true });
  expect(folder.files('out')).toEqual(['b.zseq']);

  folder.write('assets/audio/kept.zseq', 'mine');
  const source = { ...request, out: 'assets/audio/kept.zseq', force: true };
  expect(await run(source)).toEqual(refusal("one of the project's sources"));
});

test('an archive has the title, groups and type of its song', async () => {
  const table = 'include/tables/sequence_table.h';
  folder.write(
    table,
    folder
      .read(table)
      .toString()
      .replace(/(Lantern,.*), 0\)/, '$1, SEQ_FLAG_FANFARE)'),
  );
  await run({ sequence: 'Lantern', out: 'a.ootrs', title: 'A Lamp', groups: 'Fields, Outdoors' });
  const meta = Buffer.from(unzipSync(folder.read('a.ootrs'))['Lantern.meta']).toString();
  expect(meta).toMatch(
    /^A Lamp\r\n-\r\nfanfare\r\nFields,Outdoors\r\nZSOUND:Keys_99000001.zsound:99000001\r\n/,
  );
});

test("our import of an exported font finds each instrument's program, and each drum's key and pan", async () => {
  await run({ font: 'Band', out: 'a.sf2' });
  const file = { path: 'a.sf2', bytes: folder.read('a.sf2') };
  const { instruments, drums } = importSf2(file, { presets: [], drums: [], limits: FONT_LIMITS }, new Log());
  expect(instruments.map(({ program, name }) => `${program} ${name}`).join()).toBe(
    '0 KEYS,9 BELL,32 BASS,48 STRINGS,73 FLUTE',
  );
  expect([drums[0].low, drums.at(-1).high]).toEqual([35, 51]);
  expect(drums.find(({ low }) => low === 41).pan).toBeCloseTo((36 - 64) / 64, 2);
  expect(instruments[3].envelope.release).toBeCloseTo((251 - 227) / 60, 2);
});

test('Super Mario 64 has every format but the archives', async () => {
  const sm64 = new Folder().copyFrom(SM64_EXAMPLE);
  try {
    const printed = async (out) => (await run({ sequence: '00_custom_chime', out }, sm64)).printed;
    expect(await printed('a.mid')).toContain('3 notes on 1 channel');
    expect(hearFile(sm64.read('a.mid')).notes.map(({ key, length }) => [key, length])).toEqual([
      [72, 12],
      [76, 12],
      [79, 96],
    ]);
    expect(await printed('a.sf2')).toContain('2 instruments, 2 drum keys, 4 samples');
    await printed('a.m64');
    expect(sm64.read('a.m64')).toEqual(sm64.read('build/us/sound/sequences/00_custom_chime.m64'));
    expect(await printed('a.ootrs')).toContain('an .ootrs cannot hold a song of Super Mario 64');
  } finally {
    sm64.remove();
  }
});

test.each([
  [{}, 'either --sequence or --font'],
  [{ sequence: 1, out: 'a.wav' }, '--out must end in one of .mid'],
  [{ font: 1, out: 'a.mid' }, '--font needs --out to name an .sf2'],
  [{ sequence: 1, embed: true }, '--embed needs --out to name an .ootrs'],
  [{ sequence: 1, out: 'a.ootrs', title: 'a\nb' }, '--title takes one line'],
  [{ sequence: 1, out: 'a.mmrs', groups: 'Fields' }, '--groups takes hexadecimal numbers'],
  [{ sequence: 1, out: 'a.m64' }, 'is a .zseq'],
  [{ font: 'Bnad' }, 'did you mean "Band"'],
  [{ sequence: 'SoundEffects' }, 'the sequence plays no note'],
])('%j is refused', async (request, text) => expect(await run(request)).toEqual(refusal(text)));
