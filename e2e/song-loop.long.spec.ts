import { parse, stringify } from 'yaml';
import { CONFIG, MEADOW } from '../plugin/build/testing/edits';
import { eventually } from '../plugin/build/testing/folder';
import { midiFile, note } from '../plugin/import/midi/testing/songs';
import { describeInBrowser, launchBrowser, openPage } from './support/browser';
import { Workspace } from './support/workspace';

const SONG = MEADOW.replace('.seq', '.mid');

/** A note each second. */
const songOf = (seconds, velocity) =>
  midiFile([Array.from({ length: seconds }, (_, i) => note(i * 96, 90, 60 + (i % 5), { velocity }))]);

describeInBrowser('a MIDI file under watch --preview', () => {
  let browser, workspace;
  beforeAll(async () => ([browser, workspace] = [await launchBrowser(), new Workspace()]));
  afterAll(() => Promise.all([browser.close(), workspace.dispose()]));

  test('shows and plays its new notes from the same place when it is saved', async () => {
    workspace.remove(MEADOW);
    workspace.write(SONG, songOf(200, 1));
    const config = parse(workspace.read(CONFIG).toString());
    const songs = [...(config.songs ?? []), { match: 'Meadow.mid', font: 'Band' }];
    workspace.write(CONFIG, stringify({ ...config, songs }));
    const job = workspace.startCli('watch', '--preview', '--port', '0');
    const [, url] = await job.expect(/preview: (\S+)/);
    const { page, errors, played, playedCount } = await openPage(browser, `${url}#sequences/Meadow`);
    const notes = async () => parseInt(await page.locator('dt:text-is("Notes") + dd').textContent());
    const position = async () => Number(await page.getByLabel('Position').inputValue());
    const isLoud = async () =>
      (await played(-3)).some(({ left }) => left.some((sample) => Math.abs(sample) > 500));
    expect(await notes()).toBe(200);
    await page.getByLabel('Position').fill('20');
    await page.keyboard.press('Space');
    await eventually(async () => (await playedCount()) > 5);
    expect(await isLoud()).toBe(false);

    const [before, saved] = [await position(), Date.now()];
    workspace.write(SONG, songOf(210, 127));
    await eventually(async () => (await notes()) === 210);
    await eventually(isLoud);
    const moved = (await position()) - before;
    expect(moved).toBeGreaterThanOrEqual(0);
    expect(moved).toBeLessThan((Date.now() - saved) / 1000 + 1);

    workspace.write(SONG, 'MThd');
    await page.locator('.failure', { hasText: 'Meadow.mid' }).waitFor();
    expect(errors).toEqual([]);
  });
});
