import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { readRecording } from '../plugin/audio/samples/recording';
import { addSequence } from '../plugin/build/testing/edits';
import { eventually } from '../plugin/build/testing/folder';
import { Log, sourceFile } from '../plugin/support/diagnostics';
import { describeInBrowser, launchBrowser, openPage } from './support/browser';
import { describeWithTools } from './support/shared';
import { Workspace } from './support/workspace';

/** Twenty voices at once, which not every scene has. */
const CHORDS = `initchan 0b11111; tempo 120; vol 60
.irp n, 0, 1, 2, 3, 4
ldchan \\n, part
.endr
delay 96; end
.channel part
noshort; instr 73
.irp n, 0, 1, 2, 3
ldlayer \\n, tone
.endr
delay 96; end
.layer tone
notedv PITCH_C5, 90, 50; end`;

describeInBrowser("the report's keyboard, scenes and files", () => {
  let browser, workspace, url, tab;
  const open = async (fragment) => (tab = await openPage(browser, url + fragment, { offline: true }));
  const channelsOf = async (path) =>
    (await readRecording(sourceFile(path, workspace.read(path)), new Log())).channels;

  async function rendered(...options) {
    workspace.cli('render', '--out', 'render.wav', ...options);
    return channelsOf('render.wav');
  }

  async function save(page, button, path) {
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText(button).click()]);
    expect(download.suggestedFilename()).toBe(path);
    await download.saveAs(workspace.path(path));
  }

  beforeAll(async () => {
    browser = await launchBrowser();
    workspace = new Workspace();
    addSequence(workspace, 'Chords', CHORDS);
    url = pathToFileURL(workspace.path(/^report: (.*)$/m.exec(workspace.cli('report'))[1])).href;
  });
  afterAll(() => Promise.all([browser.close(), workspace.dispose()]));
  afterEach(async () => {
    await tab.page.close();
    expect(tab.errors).toEqual([]);
  });

  test('a key plays what render does', async () => {
    const { page, played, playedCount } = await open('#fonts/Band');
    const actions = [
      [() => page.getByRole('button', { name: 'FLUTE' }).click(), '--instrument=FLUTE', '--hold=1'],
      [
        () => page.getByLabel('G5').click({ position: { x: 8, y: 80 } }),
        '--instrument=FLUTE',
        '--note=G5',
        '--hold=1',
      ],
      [() => page.keyboard.type('xw'), '--instrument=FLUTE', '--note=D5', '--hold=1'],
      [() => page.getByRole('button', { name: 'SNARE' }).click(), '--instrument=SNARE'],
    ];
    for (const [i, [act, ...options]] of actions.entries()) {
      await act();
      await eventually(async () => (await playedCount()) > i);
      const [{ left }] = await played(i);
      const expected = Array.from((await rendered(...options))[0].subarray(0, 8000));
      expect(Math.max(...expected)).toBeGreaterThan(1000);
      expect(left.slice(0, 8000)).toEqual(expected);
    }
  });

  test('lanes are named, and every size changes unit together', async () => {
    const { page } = await open('#sequences/Meadow');
    await page.getByLabel('Mute channel 4').waitFor();
    const names = await page.locator('.lanes span').allTextContents();
    expect(names).toEqual(['0FLUTE', '1KEYS', '2STRINGS', '3BASS', expect.stringMatching(/^4HAT, KICK/)]);
    const text = () => page.locator('.panes').textContent();
    expect(await text()).not.toMatch(/KiB|MiB|bytes/);
    await page.getByRole('button', { name: 'KiB' }).click();
    expect(await text()).toContain('0.75 KiB of 14.00 KiB');
    expect(await text()).not.toContain('0x');
  });

  test('a scene with fewer voices drops notes, and a saved WAV is the render of that scene', async () => {
    const { page } = await open('#sequences/Chords');
    const scene = page.getByLabel('Scene');
    const label = (await scene.locator('option').allTextContents()).find((text) =>
      text.endsWith(' 16 voices'),
    );
    expect(await page.locator('.remark').textContent()).toBe('');
    await scene.selectOption({ label });
    await page.getByText('4 notes got no voice').waitFor();
    await save(page, 'Save WAV', 'Chords.wav');
    expect(await channelsOf('Chords.wav')).toEqual(
      await rendered('--sequence=Chords', `--spec=${/\d+/.exec(label)}`),
    );
  });

  test('a looping song is saved with its fade, and long work can be cancelled', async () => {
    const { page } = await open('#sequences/Meadow');
    await save(page, 'Save WAV', 'Meadow.wav');
    const [saved, expected] = [await channelsOf('Meadow.wav'), await rendered('--sequence=Meadow')];
    expect(
      saved.map((channel, side) =>
        Buffer.compare(Buffer.from(channel.buffer), Buffer.from(expected[side].buffer)),
      ),
    ).toEqual([0, 0]);

    await page.getByText('Save video').click();
    await eventually(async () => (await page.getByLabel('Progress').evaluate(({ value }) => value)) > 0);
    await page.getByText('Cancel').click();
    await page.getByText('Save video').waitFor();
  });

  describeWithTools('ffprobe', 'ffmpeg')('a saved video', () => {
    test('has a moving picture and the sound', async () => {
      const { page } = await open('#sequences/Chords');
      await page.getByLabel('Mute channel 4').waitFor();
      await save(page, 'Save video', 'Chords.webm');
      const { streams, format } = JSON.parse(
        workspace.run('ffprobe', '-v quiet -of json -show_streams -show_format Chords.webm'.split(' ')),
      );
      expect(streams).toMatchObject([
        { codec_type: 'video', width: 1280, height: 720 },
        { codec_type: 'audio', channels: 2 },
      ]);
      const [sound] = await rendered('--sequence=Chords');
      expect(Math.abs(format.duration - sound.length / 32000)).toBeLessThan(0.1);

      const decode = (options) =>
        spawnSync('ffmpeg', `-v quiet -i Chords.webm ${options} -`.split(' '), { cwd: workspace.root })
          .stdout;
      const decibels = (samples) => 10 * Math.log10(samples.reduce((sum, value) => sum + value ** 2, 0));
      const heard = new Int16Array(Uint8Array.from(decode('-af pan=mono|c0=c0 -ar 32000 -f s16le')).buffer);
      expect(Math.abs(decibels(heard) - decibels(sound))).toBeLessThan(1);
      const [early, late] = [0.2, 0.8].map((time) =>
        decode(`-ss ${time} -frames:v 1 -s 320x180 -pix_fmt gray -f rawvideo`),
      );
      expect(early.filter((value, i) => Math.abs(value - late[i]) > 30).length).toBeGreaterThan(100);
    });
  });
});
