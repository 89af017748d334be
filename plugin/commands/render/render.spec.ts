import fs from 'node:fs';
import { Log } from '../../support/diagnostics';
import { EXAMPLE, Folder } from '../../build/testing/folder';
import { detectPitch } from '../../audio/samples/pitch';
import { readRecording } from '../../audio/samples/recording';
import { render } from './render';

const MEADOW = 'assets/audio/sequences/Meadow.seq';
let folder;
beforeAll(() => (folder = new Folder().copyFrom(EXAMPLE)));
afterAll(() => folder.remove());

async function run(request) {
  let printed = '';
  const spies = [process.stdout, process.stderr].map((stream) =>
    jest.spyOn(stream, 'write').mockImplementation((text) => Boolean((printed += text))),
  );
  folder.remove('out');
  const ok = await render({ out: 'out/a.wav', ...request }, { root: folder.root, cwd: folder.root }).finally(
    () => spies.forEach((spy) => spy.mockRestore()),
  );
  return { ok, printed };
}

const load = (path = 'out/a.wav') => readRecording({ path, bytes: folder.read(path) }, new Log());

async function sound(request) {
  expect(await run(request)).toMatchObject({ ok: true, printed: expect.not.stringMatching(/warning|note:/) });
  return load();
}

const peak = (samples) =>
  samples.reduce((most, value) => (value > most ? value : -value > most ? -value : most), 0);
const seconds = ({ channels }) => channels[0].length / 32000;
const same = (a, b) => Buffer.from(a.channels[0].buffer).equals(Buffer.from(b.channels[0].buffer));

/** Runs `work` with a file changed, and then puts it back. */
async function withEdit(path, edit, work) {
  const before = folder.read(path);
  folder.write(path, edit(before.toString()));
  await work().finally(() => folder.write(path, before));
}

test('writes 32 kHz stereo of the length asked for, and finds a sequence by any of its names', async () => {
  const first = await sound({ sequence: 'Meadow', seconds: 1.5 });
  expect([first.rate, first.channels.length, seconds(first)]).toEqual([32000, 2, 1.5]);
  expect(peak(first.channels[0])).toBeGreaterThan(1000);
  for (const sequence of [
    'NA_BGM_MEADOW',
    'NA_BGM_TITLE',
    1,
    '0x3',
    'Meadow.seq',
    `./${MEADOW}`,
    folder.path(MEADOW),
  ]) {
    expect([sequence, same(await sound({ sequence, seconds: 1.5 }), first)]).toEqual([sequence, true]);
  }
  expect(same(await sound({ sequence: 'Lantern', seconds: 1.5 }), first)).toBe(false);
});

test('builds first, so an edit is heard, and a broken build writes nothing', async () => {
  const before = await sound({ sequence: 'Meadow', seconds: 1 });
  await withEdit(
    MEADOW,
    (text) => text.replace(/^( +tempo +).*/m, '$1 200'),
    async () => {
      expect(same(await sound({ sequence: 'Meadow', seconds: 1 }), before)).toBe(false);
    },
  );
  await withEdit(
    MEADOW,
    (text) => text.replace(/^ +tempo /m, ' tmepo '),
    async () => {
      expect(await run({ sequence: 'Meadow' })).toEqual({
        ok: false,
        printed: expect.stringContaining('tmepo'),
      });
      expect(folder.exists('out')).toBe(false);
    },
  );
});

test('a runaway script is an error at its source line, unless the render ends before it', async () => {
  const spin = (text) => text.replace(/^( +tempo .*)/m, '$1\n delay 96\nstuck: rjump stuck');
  await withEdit(MEADOW, spin, async () => {
    const line = folder.read(MEADOW).toString().split('\n').indexOf('stuck: rjump stuck') + 1;
    const { ok, printed } = await run({ sequence: 'Meadow' });
    expect(printed).toContain(
      `Meadow.seq:${line}:8: error: the sequence goes round without waiting [play-spin]`,
    );
    expect([ok, folder.exists('out')]).toEqual([false, false]);
    expect((await run({ sequence: 'Meadow', seconds: 0.5 })).ok).toBe(true);
  });
});

test('each further loop adds the length of the loop, and the end fades', async () => {
  const { printed } = await run({ sequence: 'Meadow', from: '0:30', fade: 1 });
  const [start, end] = /loop 0:(\S+) to 0:(\S+)/.exec(printed).slice(1).map(Number);
  expect(seconds(await load())).toBeCloseTo(end + 1 - 30, 1);
  const twice = await sound({ sequence: 'Meadow', from: 60, loops: 2, fade: 1 });
  expect(seconds(twice)).toBeCloseTo(2 * end - start + 1 - 60, 1);
  expect(peak(twice.channels[0].subarray(-100))).toBeLessThan(2);
});

test('stems add up to the mix, and solo and mute pick from them', async () => {
  const request = { sequence: 'Meadow', from: 20, seconds: 1 };
  const mix = await sound({ ...request, stems: true });
  const names = folder.files('out').filter((name) => name !== 'a.wav');
  expect(names).toEqual(expect.arrayContaining(['a.ch00.wav', 'a.ch01.wav']));
  const stems = await Promise.all(names.map((name) => load(`out/${name}`)));
  const rest = mix.channels[0].map((value, i) =>
    stems.reduce((sum, stem) => sum - stem.channels[0][i], value),
  );
  expect(peak(rest)).toBeLessThan(10);
  expect(peak(stems[0].channels[0])).toBeGreaterThan(500);
  expect(same(await sound({ ...request, solo: 0 }), stems[0])).toBe(true);
  expect(same(await sound({ ...request, mute: ['0', '2-14,15'] }), stems[1])).toBe(true);
});

test('ports trigger effects, each at its time', async () => {
  const { channels } = await sound({ sequence: 'SoundEffects', io: '0:0=0,0:1=0,1:1=127@1,1:0=0x2@1' });
  const [left, right] = channels;
  expect(Math.min(peak(left.subarray(0, 16000)), peak(right.subarray(32000)))).toBeGreaterThan(2000);
  expect(Math.max(peak(right.subarray(0, 32000)), peak(left.subarray(32000)))).toBe(0);
  expect((await run({ sequence: 'SoundEffects' })).printed).toMatch(/warning: the render is silent[^]*--io/);
});

test('--sfx writes what the game would', async () => {
  folder.write(
    'include/tables/sfx/playerbank_table.h',
    '#if 0\nDEFINE_SFX(x, GONE, 0)\n#endif\nDEFINE_SFX(a, FIRST, 0)\nDEFINE_SFX(b, SECOND, 0)',
  );
  // The example takes the id from port 0, which the game sets to 1, so make it read port 4 as the games do.
  const likeTheGame = (text) => text.replace(/^( +rbltz +poll)$/m, '$1\n ldio 4');
  const expected = await sound({ sequence: 0, io: '0:0=1' });
  await withEdit('assets/audio/sequences/SoundEffects.seq', likeTheGame, async () => {
    expect(same(await sound({ sfx: 'SECOND' }), expected)).toBe(true);
    expect(same(await sound({ sfx: 0x801 }), expected)).toBe(true);
    expect(same(await sound({ sfx: 'FIRST' }), expected)).toBe(false);
    expect((await run({ sfx: 'SECUND' })).printed).toContain('did you mean "SECOND"?');
    expect((await run({ sfx: 0x802 })).printed).toContain('the player bank ends at 0x801');
  });
});

test.each([
  [{ instrument: 'FLUTE', note: 'F#5' }, 78],
  [{ instrument: 'SF1_BASS', note: 40 }, 40],
  [{ instrument: 73, font: 'Band', note: 'C6' }, 84],
  [{ instrument: 'sine' }, 72],
])('one note of %j is in tune', async (request, midi) => {
  const { baseNote, fineTune } = detectPitch(await sound(request));
  expect(Math.abs(100 * (baseNote - midi) + fineTune)).toBeLessThan(5);
});

test('a note lasts for --hold, and a drum or an effect for its own length', async () => {
  const [left] = (await sound({ instrument: 'FLUTE', hold: 0.5, seconds: 2 })).channels;
  expect(peak(left.subarray(12000, 16000))).toBeGreaterThan(3000);
  expect(peak(left.subarray(48000))).toBe(0);
  for (const instrument of ['SNARE', 'COIN']) {
    const once = await sound({ instrument });
    expect(peak(once.channels[0])).toBeGreaterThan(3000);
    expect(seconds(once)).toBeLessThan(2.5);
  }
});

test('prints the peak and the loudness', async () => {
  const { printed } = await run({ instrument: 'sine', note: 'B4', seconds: 1 });
  // A full sine of about 1 kHz in the middle is 3 dB down on each side, less what the resampler takes.
  const [peakLevel, lufs] = /peak (\S+) dBFS, loudness (\S+) LUFS/.exec(printed).slice(1).map(Number);
  expect(peakLevel).toBeCloseTo(20 * Math.log10(peak((await load()).channels[1]) / 32768), 1);
  expect(lufs).toBeCloseTo(-3.5, 0);
});

test("--spec takes the project's own audio specs, and else the retail ones", async () => {
  expect((await sound({ instrument: 'FLUTE', spec: 16 })).rate).toBe(22050);
  expect((await run({ sequence: 1, spec: 18 })).printed).toContain('the specs are 0 to 17');
  folder.write(
    'src/audio/game/session_config.c',
    `ReverbSettings rooms[] = { { 1, 0x30, 0x3000, 0, 0, 0x7FFF, 0, 0, 0xFF, 0, 0, 0 } };
     AudioSpec gAudioSpecs[1] = {
       { 24000, 1, 2, 4, 0, 0, 1, rooms, 0x300, 0x200, 0x7FFF, 0x7F0, 0xE00, 0, 0x4000, 0x2880, 0, 0, 0 },
     };`,
  );
  const { printed } = await run({ sequence: 'Meadow', seconds: 2, spec: 0 });
  folder.remove('src/audio/game/session_config.c');
  expect([printed, (await load()).rate]).toEqual([expect.stringContaining('up to 2 voices'), 24000]);
});

test('says when notes get no voice, and writes to the build folder by default', async () => {
  const { printed } = await run({ sequence: 'Meadow', voices: 1, seconds: 2, out: undefined });
  expect(printed).toMatch(/note: \d+ notes got none of the 1 voice/);
  expect(folder.exists('build/ntsc-1.0/audio-render/Meadow.wav')).toBe(true);
});

test.each([
  [{}, 'the project has Lantern, Meadow, SoundEffects'],
  [{ sequence: 'Medow' }, 'did you mean "Meadow"?'],
  [{ sequence: 9 }, 'the table has 0 to 3'],
  [{ sequence: 1, seconds: 0 }, '--seconds must be more than 0'],
  [{ sequence: 1, seconds: -1 }, '--seconds takes a time'],
  [{ sequence: 1, from: 'soon' }, '--from takes a time'],
  [{ sequence: 1, seconds: 1, loops: 1 }, 'not both'],
  [{ sequence: 1, loops: 1.5 }, 'whole number'],
  [{ sequence: 1, loops: 999 }, 'past the limit of 30:00'],
  [{ sequence: 2, from: 600 }, 'but the render ends at'],
  [{ sequence: 1, solo: 16 }, 'channels from 0 to 15'],
  [{ sequence: 1, solo: 1, mute: 1 }, 'no channel to hear'],
  [{ sequence: 1, io: '0.4=1' }, 'CHANNEL:PORT=VALUE'],
  [{ sequence: 1, io: '0:8=1' }, 'the port in --io "0:8=1" must be from 0 to 7'],
  [{ sequence: 1, io: '0=256' }, 'the value in'],
  [{ sequence: 1, note: 'C4' }, '--note needs --instrument'],
  [{ instrument: 'FLUET' }, 'did you mean "FLUTE"?'],
  [{ instrument: 'FLUTE', font: 'Bnad' }, 'did you mean "Band"?'],
  [{ instrument: 'FLUTE', note: 'H4' }, '--note takes a name'],
  [{ instrument: 'KICK', note: 'C7' }, 'has only the notes B1, C2'],
  [{ sequence: 1, out: 'out/a.mp3' }, 'must end in .wav'],
  [{ sequence: 1, seconds: 1, out: 'game.ld/a.wav' }, 'cannot be written'],
])('%j is refused', async (request, message) => {
  expect(await run(request)).toEqual({ ok: false, printed: expect.stringContaining(message) });
  expect(folder.exists('out')).toBe(false);
});

test("never overwrites one of the project's recordings, even through a link", async () => {
  const recording = 'assets/audio/samples/SfxBank/Coin.wav';
  const before = folder.read(recording);
  fs.symlinkSync(folder.path('assets/audio/samples/SfxBank'), folder.path('link'), 'junction');
  for (const out of [recording, 'link/Coin.wav']) {
    expect(await run({ sequence: 1, out, force: true })).toEqual({
      ok: false,
      printed: expect.stringContaining("the project's sources"),
    });
  }
  expect(folder.read(recording)).toEqual(before);
});

test('replaces only an earlier render, unless forced', async () => {
  const request = { sequence: 'Meadow', seconds: 0.5, out: 'kept/a.wav' };
  const refusal = (name) => ({
    ok: false,
    printed: expect.stringContaining(`${name} exists, and is no earlier`),
  });
  const master = folder.read('assets/audio/samples/SfxBank/Coin.wav');
  folder.write('kept/a.wav', master);
  expect(await run(request)).toEqual(refusal('a.wav'));
  expect(folder.read('kept/a.wav')).toEqual(master);
  expect((await run({ ...request, force: true })).ok).toBe(true);
  expect((await run({ ...request, seconds: 1 })).ok).toBe(true);

  folder.write('kept/a.ch00.wav', master);
  expect(await run({ ...request, stems: true })).toEqual(refusal('a.ch00.wav'));
  expect(seconds(await load('kept/a.wav'))).toBe(1);

  const edited = Buffer.from(folder.read('kept/a.wav'));
  edited[1000] ^= 1;
  folder.write('kept/a.wav', edited);
  expect(await run(request)).toEqual(refusal('a.wav'));
});
