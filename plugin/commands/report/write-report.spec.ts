import { build } from '../../build/build';
import {
  addClick,
  addSequence,
  CONFIG,
  KICK,
  MEADOW,
  removeSequence,
  setTempo,
} from '../../build/testing/edits';
import { EXAMPLE, Folder } from '../../build/testing/folder';
import { writeWav } from '../../audio/samples/formats/wav-write';
import { writeReport } from './write-report';

const REPORT = 'build/ntsc-1.0/audio-report';
const SAMPLES = 'assets/audio/samples';

let folder;
beforeEach(() => (folder = new Folder().copyFrom(EXAMPLE)));
afterEach(() => folder.remove());

async function report(target = folder) {
  const { ok, project, assets, diagnostics } = await build(target.root);
  expect({ ok, diagnostics }).toMatchObject({ ok: true });
  const { redone } = await writeReport({ root: target.root, project, assets, diagnostics });
  const html = target.read(`${REPORT}/index.html`).toString();
  const data = JSON.parse(/id="report-data">(.*?)<\/script>/s.exec(html)[1]).report;
  const named = (kind, name) => data[kind].find((item) => item.name === name);
  return { ...data, html, named, redone: redone.map((id) => id.replace(/ .*\//, ' ')) };
}

test('describes the example', async () => {
  const { named, memory } = await report();
  const meadow = named('sequences', 'Meadow');
  expect(meadow.rows.map(({ number }) => number)).toEqual([1, 3]);
  expect(meadow.channelCount).toBe(5);
  // Sixteen bars of four beats, at 108 to the minute.
  expect(meadow.loop.end - meadow.loop.start).toBeCloseTo((64 * 60) / 108, 1);
  expect(named('fonts', 'Sfx').voices).toContainEqual({
    kind: 'effect',
    name: 'BOOM',
    first: 2,
    last: 2,
    samples: ['SfxBank/Boom.half'],
  });
  expect(named('samples', 'Boom.half')).toMatchObject({ frameSize: 5, origin: 'recording' });
  expect(memory.tenants).toContainEqual({
    kind: 'sequences',
    name: 'Meadow',
    cache: 'temporary',
    size: meadow.size,
  });
});

test('the SNR is of compression alone, whatever was done to the sound before it', async () => {
  const tone = Int16Array.from({ length: 4000 }, (_, i) => 12000 * Math.sin((i * Math.PI) / 25));
  const loop = { start: 1000, end: 1100, count: 0xffffffff };
  const fading = tone.map((value, i) => (i < loop.end ? value : value / 4));
  folder.write(`${SAMPLES}/short-loop.wav`, writeWav({ channels: [fading], rate: 32000, loop }));
  folder.write(`${SAMPLES}/ruled.wav`, writeWav({ channels: [tone, tone.map(() => 0)], rate: 32000 }));
  folder.write(`${SAMPLES}/silence.wav`, writeWav({ channels: [new Int16Array(64)], rate: 32000 }));
  folder.append(CONFIG, 'samples:\n  - { match: ruled.wav, rate: 16000, gain: -6, rootNote: A4 }\n');
  const { named } = await report();
  expect(named('samples', 'short-loop').loop).toEqual({ start: 1000, end: 1800 });
  expect(named('samples', 'short-loop').snr).toBeGreaterThan(30);
  expect(named('samples', 'ruled')).toMatchObject({ rate: 16000, length: 2000, rootNote: 69 });
  expect(named('samples', 'ruled').snr).toBeGreaterThan(40);
  expect(named('samples', 'silence').snr).toBeUndefined();

  folder.write(`${SAMPLES}/ready.aifc`, folder.read('build/ntsc-1.0/assets/audio/samples/ruled.aifc'));
  expect((await report()).named('samples', 'ready').origin).toBe('compressed');
});

test('redoes only what changed, and ends as a first report would', async () => {
  await report();
  expect((await report()).redone).toEqual([]);
  setTempo(folder, 140);
  expect((await report()).redone).toEqual(['sequence Meadow.seq']);
  folder.append(MEADOW, '// Only a comment.\n');
  expect((await report()).redone).toEqual([]);
  addClick(folder, KICK, 30000);
  expect((await report()).redone).toEqual([
    'sample Kick.wav',
    'bank BandBank.xml',
    'font Band.xml',
    'sequence Lantern.seq',
    'sequence Meadow.seq',
  ]);

  const clean = new Folder().copyFrom(folder.root);
  await report(clean);
  expect(folder.hashes(REPORT)).toEqual(clean.hashes(REPORT));
  clean.remove();
});

test('removes its own stale files and no others, and mends what is lost', async () => {
  addSequence(folder, 'Extra');
  const first = await report();
  const fileOf = (name) => `${REPORT}/data/${first.named('sequences', name).chunk}.js`;
  folder.write(`${REPORT}/data/mine.js`, '');
  folder.remove(fileOf('Meadow'));
  removeSequence(folder, 'Extra');
  expect((await report()).redone).toEqual(['sequence Meadow.seq']);
  expect(
    [fileOf('Extra'), fileOf('Meadow'), `${REPORT}/data/mine.js`].map((path) => folder.exists(path)),
  ).toEqual([false, true, true]);

  folder.append('build/ntsc-1.0/.n64-audio/report', 'damage');
  expect((await report()).redone).toContain('sample Kick.wav');
});

test('a song that cannot be played keeps its error, at the line where it is now', async () => {
  const path = 'assets/audio/sequences/Spin.seq';
  addSequence(folder, 'Spin', 'jump start');
  const lineOfError = async () => {
    const { messages } = (await report()).named('sequences', 'Spin');
    expect(messages).toMatchObject([{ severity: 'error', place: { file: path } }]);
    return messages[0].place.line;
  };
  expect(await lineOfError()).toBe(5);
  folder.write(path, `\n${folder.read(path)}`);
  expect(await lineOfError()).toBe(6);
});

test("the build warns by the repo's own specs, and reads them again only when they change", async () => {
  const path = 'src/audio/game/session_config.c';
  const row = '{ 32000, 1, 24, 4, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0x100, 0x4000, 0, 0, 0 }';
  folder.write(path, `AudioSpec gAudioSpecs[] = { ${row} };\n`);
  folder.replace(MEADOW, /^\.startseq.*/m, '$& // </script><b>');
  const { html, messages, memory } = await report();
  expect(memory.source).toBe(path);
  expect(messages).toMatchObject([
    { code: 'sequence-over-budget' },
    { place: { file: MEADOW, lineText: expect.stringContaining('</script>') } },
  ]);
  expect(html.split('</script>')).toHaveLength(3);

  setTempo(folder, 99);
  const again = await build(folder.root);
  expect(again.diagnostics).toHaveLength(2);
  expect(again.changes.map(({ name }) => name)).not.toContain('the audio specs');
  folder.replace(path, '0x100', '0x4000');
  expect((await build(folder.root)).diagnostics).toEqual([]);
});
