import { SM64_EXAMPLE } from '../../../build/testing/folder';
import { aiff, OUT, Sm64Folder } from '../testing/project';

let folder;
beforeEach(() => (folder = new Sm64Folder()));
afterEach(() => folder.remove());

test('the example builds with no message', async () => {
  folder.remove('sound');
  const { codes, assets } = await folder.copyFrom(SM64_EXAMPLE).build();
  expect(codes).toEqual([]);
  expect(assets.sm64.sequences.map(({ name }) => name)).toEqual(['00_custom_chime', '01_custom_stroll']);
  const [bell, organ] = assets.sm64.banks[0].bank.instruments;
  expect([bell.sound.tuning, organ.sound.tuning]).toEqual([0.25, 0.5]);
});

test('each edit rebuilds only what it reaches', async () => {
  await folder.build();
  expect((await folder.build()).built).toEqual([]);
  folder.replace('sound/sound_banks/00.json', '10', '11');
  expect((await folder.build()).built).toEqual(['00.json', 'sound_data.ctl', 'sound_data.ctl.inc.c']);
  folder.write('sound/sequences/00_a.m64', Buffer.of(0xfe, 0xff));
  expect((await folder.build()).built).toEqual(['00_a.m64', 'sequences.bin', 'sequences.bin.inc.c']);
  folder.write('sound/samples/custom/tone.aiff', aiff(320));
  await folder.build();
  const updated = folder.hashes(OUT);
  await folder.build({ force: true });
  expect(folder.hashes(OUT)).toEqual(updated);
});

test('the C arrays are written for the files that the checkout includes', async () => {
  const arrays = (out) =>
    folder
      .files(out)
      .filter((name) => name.endsWith('.inc.c'))
      .map((name) => name.slice(0, -6));
  await folder.build();
  expect(`${folder.read(`${OUT}/bank_sets.inc.c`)}`).toBe(`0x0,0x2,0x1,${'0x0,'.repeat(13)}\n`);
  expect(`${folder.read(`${OUT}/sequences.bin.inc.c`)}`).toContain('0x10,0x0,0x0,0x0,0x0,0xFF,0x0,');
  folder.write('sound/sound_data.s', '');
  await folder.build();
  expect(arrays(OUT)).toEqual([]);
  await folder.build({ version: 'cn' });
  expect(arrays('build/cn/sound')).toEqual(['bank_sets', 'ctl_header', 'sequences_header', 'tbl_header']);
});

describe('where the original goes wrong', () => {
  test('a stray file among the banks takes no number', async () => {
    folder.bank('01');
    for (const name of ['00.json.bak', '00.txt']) folder.write(`sound/sound_banks/${name}`, '');
    folder.songs({ '00_a': ['01'] });
    expect((await folder.build()).codes).toEqual([]);
    expect(folder.hex('bank_sets')).toMatch(/^00020101/);
  });

  test('bank_sets numbers the banks as the ctl orders them', async () => {
    folder.bank('00-b');
    const { assets } = await folder.build();
    expect(assets.sm64.banks.map(({ bank }) => bank.name)).toEqual(['00-b', '00']);
    expect(folder.hex('bank_sets')).toMatch(/^00020101/);
  });

  test('an include that is missing fails the build', async () => {
    folder.remove('sound/sequences/00_a.m64');
    folder.write('sound/sequences/00_a.s', '.section .rodata\n.byte 0xdb, 0x64\n#include "missing.inc"\n');
    const { diagnostics } = await folder.build();
    expect(diagnostics).toMatchObject([{ severity: 'error', place: { line: 3 } }]);
    expect(folder.files(OUT)).toEqual([]);
  });

  test('a gap in the numbers is warned of, unless null entries fill it', async () => {
    folder.songs({ '00_a': ['00'], '02_b': ['00'] });
    expect((await folder.build()).codes).toEqual(['warning index-gap']);
    folder.songs({ '00_a': ['00'], '01_free': null, '02_b': ['00'] });
    expect((await folder.build()).codes).toEqual([]);
  });

  test('a deleted sample fails the next build as it fails a clean one', async () => {
    folder.write('sound/samples/custom/tune.aiff', aiff());
    await folder.build();
    folder.remove('sound/samples/custom/tone.aiff');
    const { diagnostics } = await folder.build();
    expect(diagnostics).toMatchObject([{ code: 'sample-unknown', hint: 'did you mean "tune"?' }]);
    expect((await folder.build({ force: true })).diagnostics).toEqual(diagnostics);
  });
});

test('a sample that fails is the only error', async () => {
  folder.write('sound/samples/custom/tone.aiff', 'not a recording');
  expect((await folder.build()).codes).toEqual(['error recording-invalid']);
});

test('files and entries of sequences.json must pair up', async () => {
  folder.move('sound/sequences/00_a.m64', 'sound/sequences/00_b.m64');
  expect((await folder.build()).codes).toEqual(['error sequence-not-on-disk', 'error sequence-not-in-table']);
  folder.move('sound/sequences/00_b.m64', 'sound/sequences/us/00_b.m64');
  folder.songs({ '00_a': ['00'] });
  expect((await folder.build()).codes).toEqual([]);
  folder.write('sound/sequences/us/00_a.m64', Buffer.of(0xff));
  expect((await folder.build()).codes).toEqual(['error source-clash']);
  folder.write('sound/sequences.json', '{"00_a": ["0"], "0_b": null, "theme": null}');
  expect((await folder.build()).codes).toEqual([
    'error bank-unknown',
    'error sequence-id-clash',
    'error json-bad-value',
  ]);
});

test('what does nothing is warned of', async () => {
  folder.append('sound/audio.yml', 'abi: n32\nsamples: [{ match: nothing.wav, gain: 1 }]\n');
  for (const name of ['custom/tone.wav', 'custom/spare.aiff', 'loose.aiff'])
    folder.write(`sound/samples/${name}`, aiff());
  const { diagnostics } = await folder.build();
  expect(diagnostics.map(({ code, place }) => `${code} ${place.file}`).sort()).toEqual([
    'rule-unused sound/audio.yml',
    'sample-unused sound/samples/custom/spare.aiff',
    'setting-ignored sound/audio.yml',
    'source-ignored sound/samples/custom/tone.wav',
    'source-ignored sound/samples/loose.aiff',
  ]);
});

test('a rate rule keeps the pitch of a sound with its own tuning', async () => {
  folder.bank('00', {
    instruments: { i: { release_rate: 1, envelope: 'e', sound: { sample: 'tone', tuning: 2 } } },
  });
  const tuning = async () => (await folder.build()).assets.sm64.banks[0].bank.instruments[0].sound.tuning;
  expect(await tuning()).toBe(2);
  folder.append('sound/audio.yml', 'samples: [{ match: "**", rate: 8000 }]\n');
  expect(await tuning()).toBe(1);
});

test('"stop" follows the checkout\'s engine', async () => {
  folder.bank('00', { envelopes: { e: [[0x123, 0x4567], 'stop'] } });
  await folder.build();
  expect(folder.hex('sound_data.ctl')).toContain('0123456700000000');
  folder.write('src/audio/effects.h', 'enum { ADSR_HANG = -1, ADSR_DISABLE = -4 };');
  await folder.build();
  expect(folder.hex('sound_data.ctl')).toContain('01234567fffc0000');
});

test('a checkout that is not extracted gets one error', async () => {
  folder.remove('sound/samples');
  folder.remove('sound/sequences');
  folder.write('assets.json', '{}');
  expect((await folder.build()).codes).toEqual(['error sources-missing']);
});
