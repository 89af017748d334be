import { hasChromium, launchBrowser } from './chromium';
import { needing } from './shared';

export { launchBrowser };

export const describeInBrowser = needing('Chromium', hasChromium);

/** Notes each buffer that a page sends to the speakers, in `window.played`. */
const LISTENER = `
  window.played = [];
  const start = AudioBufferSourceNode.prototype.start;
  AudioBufferSourceNode.prototype.start = function (time, ...rest) {
    played.push({ time, rate: this.buffer.sampleRate, loop: this.loop, left: this.buffer.getChannelData(0) });
    return start.call(this, time, ...rest);
  };`;

/** Opens a page, and keeps its errors and the addresses that it asked for. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(60_000);
  const [errors, requests] = [[], []];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  await page.addInitScript(LISTENER);
  await page.goto(url);
  /** The buffers so far, with the left channel on the scale of 16-bit samples. */
  const played = (from = 0) =>
    page.evaluate(
      `played.slice(${from}).map((each) => ({ ...each, left: Array.from(each.left, (x) => x * 32768) }))`,
    );
  return { page, errors, requests, played, playedCount: () => page.evaluate('played.length') };
}
