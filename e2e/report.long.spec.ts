import { pathToFileURL } from 'node:url';
import { Log, sourceFile } from '../plugin/support/diagnostics';
import { addClick, addSequence, CONFIG, KICK, MEADOW, setTempo } from '../plugin/build/testing/edits';
import { eventually, OUT } from '../plugin/build/testing/folder';
import { readRecording } from '../plugin/audio/samples/recording';
import { describeInBrowser, launchBrowser, openPage } from './support/browser';
import { Workspace } from './support/workspace';

const MARKUP = '<img src=x onerror=alert(1)>';

const soundOf = async (workspace, path) =>
  Array.from((await readRecording(sourceFile(path, workspace.read(path)), new Log())).channels[0]);
const position = async (page) => Number(await page.getByLabel('Position').inputValue());
const fact = (page, label) => page.locator(`.facts dt:text-is("${label}") + dd`).textContent();
const picture = (page) => page.evaluate('document.querySelector("canvas").toDataURL()');

describeInBrowser('the report', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());

  describe('from disk', () => {
    let workspace, url, tab;
    const open = async (fragment, options = {}) =>
      (tab = await openPage(browser, url + fragment, { offline: true, ...options }));

    beforeAll(() => {
      workspace = new Workspace();
      workspace.write(`assets/audio/samples/${MARKUP} #100%.wav`, workspace.read(KICK));
      addSequence(workspace, 'Medley', 'tempo 120\ndelay 48\nrunseq 0xFF, 2\nend');
      workspace.append(CONFIG, 'budgets:\n  fonts: { temporary: 0x100 }\n');
      const output = workspace.nx('run', 'audio:report');
      expect(output).toMatch(/Band\.xml:\d+:\d+: warning: .*\[font-over-budget\]/);
      url = pathToFileURL(workspace.path(/^report: (.*)$/m.exec(output)[1])).href;
    });
    afterAll(() => workspace.dispose());
    afterEach(async () => {
      await tab.page.close();
      expect(tab.errors).toEqual([]);
      expect(tab.requests.filter((request) => !request.startsWith(url.replace('index.html', '')))).toEqual(
        [],
      );
    });

    test('opens on its one file, and flags what does not fit', async () => {
      const { page, requests } = await open('');
      expect(await page.locator('.verdict').textContent()).toContain('1 asset cannot be loaded in any scene');
      expect(requests).toEqual([url]);
      await page.locator('.chart-row:has(.over)').click();
      await page.getByRole('heading', { name: 'Band' }).waitFor();
      expect(await page.locator('main').textContent()).toMatch(/too big.*font-over-budget.*of 0x100/s);
    });

    test('finds a sample and plays it before and after compression, by keyboard alone', async () => {
      const { page, played, playedCount } = await open('');
      await page.keyboard.type('/bandbank kick\n');
      await page.getByRole('heading', { name: 'Kick' }).waitFor();
      for (const [i, key] of ['b', 'a'].entries()) {
        await page.keyboard.press(key);
        await eventually(async () => (await playedCount()) > i);
      }
      const [before, after] = await played();
      const decoded = await soundOf(workspace, `${OUT}/samples/BandBank/Kick.aifc`);
      expect(before.left).toEqual(await soundOf(workspace, KICK));
      expect(after.left).toEqual(decoded.slice(0, before.left.length));

      const energy = (sound) => sound.reduce((sum, value) => sum + value ** 2, 0);
      const snr =
        10 * Math.log10(energy(before.left) / energy(before.left.map((value, i) => value - after.left[i])));
      expect(await fact(page, 'SNR')).toBe(`${snr.toFixed(1)} dB`);
      expect(await fact(page, 'Rate')).toBe(`${after.rate.toLocaleString('en')} Hz`);
    });

    test('holds a loop until it is stopped', async () => {
      const { page, played } = await open('#samples/BandBank/Flute');
      await page.keyboard.type('l ');
      await page.getByRole('button', { name: 'After', pressed: true }).waitFor();
      expect(await played()).toMatchObject([{ loop: true }]);
      await page.keyboard.press('Space');
      await page.getByRole('button', { name: 'After', pressed: false }).waitFor();
    });

    test('plays a song as render does, with the roll following, and mutes by channel', async () => {
      workspace.nx('run', 'audio:render', '--sequence=Meadow', '--seconds=1', '--out=meadow.wav');
      const rendered = await soundOf(workspace, 'meadow.wav');
      const { page, played, playedCount } = await open('#sequences/Meadow');
      await page.getByLabel('Mute channel 4').waitFor();
      const still = await picture(page);
      await page.keyboard.press('Space');
      await eventually(async () => (await position(page)) > 1);
      const heard = (await played()).flatMap(({ left }) => left);
      expect(Math.max(...rendered)).toBeGreaterThan(1000);
      expect(Math.max(...rendered.map((value, i) => Math.abs(value - heard[i])))).toBeLessThan(1);
      expect(await picture(page)).not.toBe(still);

      await page.keyboard.type(' 0');
      await page.getByLabel('Solo channel 2').press('Enter');
      await page.getByLabel('Mute channel 2').press('Enter');
      const count = await playedCount();
      await page.getByRole('button', { name: 'Play' }).press('Enter');
      await eventually(async () => (await playedCount()) > count + 2);
      expect((await played(count)).flatMap(({ left }) => left).some(Boolean)).toBe(false);
    });

    test('loads a sequence that the song starts, when it gets there', async () => {
      const { page, played } = await open('#sequences/Lantern');
      await page.keyboard.press('j');
      await page.getByRole('heading', { name: 'Medley' }).waitFor();
      await page.keyboard.press('Space');
      await eventually(async () => (await position(page)) > 1);
      expect((await played()).some(({ left }) => left.some((value) => value > 1000))).toBe(true);
    });

    test('goes round the loop', async () => {
      const { page } = await open('#sequences/Meadow');
      await page.getByLabel('Position').fill('35');
      await page.keyboard.press('Space');
      await eventually(async () => (await position(page)) < 30);
      expect(await page.getByRole('button', { name: 'Pause' }).count()).toBe(1);
    });

    test('marks an unused sample, whose name stays text', async () => {
      const { page } = await open('#samples');
      await page.keyboard.type('/unused\n');
      await page.getByText('No bank holds it').waitFor();
      expect(await page.locator('.row .name').allTextContents()).toEqual([`${MARKUP} #100%`]);
      expect(await page.locator('h1').textContent()).toBe(`${MARKUP} #100%`);
      expect(await page.locator('img').count()).toBe(0);
    });

    test("follows the system's theme until told otherwise, and fits a narrow window", async () => {
      const { page } = await open('#sequences', {
        colorScheme: 'dark',
        viewport: { width: 380, height: 700 },
      });
      const red = () => page.evaluate('Number(/\\d+/.exec(getComputedStyle(document.body).backgroundColor))');
      expect(await red()).toBeLessThan(50);
      await page.getByLabel('Dark theme').press('Enter');
      expect(await red()).toBeGreaterThan(200);
      const overflow =
        '[document.body, document.querySelector("main")].map((box) => box.scrollWidth - box.clientWidth)';
      expect(await page.evaluate(overflow)).toEqual([0, 0]);
    });
  });

  describe('under watch --preview', () => {
    let workspace;
    beforeEach(() => (workspace = new Workspace()));
    afterEach(() => workspace.dispose());
    const urlOf = async (job) => (await job.expect(/preview: (http:\/\/127\.0\.0\.1:\d+\/)/))[1];

    test('follows each rebuild, goes on playing from the same place, and shows errors', async () => {
      const job = workspace.startNx('run', 'audio:watch', '--preview', '--port=0');
      const { page, errors, playedCount } = await openPage(browser, `${await urlOf(job)}#sequences/Meadow`);
      expect(await fact(page, 'Length')).toMatch(/^0:35/);
      await page.getByLabel('Position').fill('10');
      await page.keyboard.press('Space');
      await eventually(async () => (await position(page)) > 10.5);

      const started = Date.now();
      const before = await position(page);
      for (const tempo of [100, 90, 80, 70, 27]) {
        setTempo(workspace, tempo);
        addClick(workspace, KICK, 200 * tempo);
        await job.expect(/built/);
      }
      await eventually(async () => /^2:22/.test(await fact(page, 'Length')));
      const count = await playedCount();
      await eventually(async () => (await playedCount()) > count + 10);
      const after = await position(page);
      expect(after).toBeGreaterThan(before);
      expect(after - before).toBeLessThan((Date.now() - started) / 1000 + 1);

      const good = workspace.read(MEADOW);
      workspace.replace(MEADOW, /tempo +27/, `tempoo 27 // ${MARKUP}`);
      const failure = page.locator('.failure');
      await failure.waitFor();
      expect(await failure.textContent()).toMatch(/1 error.*Meadow\.seq:\d+:\d+: error: .*tempoo/s);
      expect(await failure.textContent()).toContain(MARKUP);
      await eventually(async () => (await position(page)) > after + 0.5);
      workspace.write(MEADOW, good);
      await failure.waitFor({ state: 'hidden' });
      // The next save can remove a file that the page is about to load.
      expect(errors.filter((error) => !error.includes('404'))).toEqual([]);
    });

    test('starts on a broken project, and leaves nothing running when it ends', async () => {
      const good = workspace.read(CONFIG);
      workspace.write(CONFIG, 'game: zelda\n');
      const job = workspace.startCli('watch', '--preview', '--port', '0');
      const url = await urlOf(job);
      const { page } = await openPage(browser, url);
      await page.locator('.failure', { hasText: 'audio.yml:1' }).waitFor();
      workspace.write(CONFIG, good);
      await page.getByRole('heading', { name: 'Memory' }).waitFor();

      const second = workspace.tryCli('watch', '--preview', '--port', new URL(url).port);
      expect(second).toMatchObject({
        status: 1,
        output: expect.stringContaining('is in use [preview-port]'),
      });
      job.signal('SIGINT');
      expect(await job.ended).toBe(0);
      await page.getByText('Watch has stopped').waitFor();
    });
  });
});
