// A composer's loop: the time from saving a MIDI file until the page of `watch --preview` has its new notes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeMidi } from 'midi-file';
import { parse, stringify } from 'yaml';
import chromium from '../support/chromium.js';
import { CLI, median } from './support.mjs';
import { Decomp } from './decomp.mjs';

const [CHANNELS, BARS, NOTES_PER_BAR, PHRASE] = [6, 64, 8, 16];
const POSITION = 45;

/** Two minutes and 3,000 notes, in phrases that come twice. It has `serial` notes fewer, so each save is new. */
function songFile(serial, velocity) {
  const track = (channel) => {
    const count = BARS * NOTES_PER_BAR - (channel === 0 ? serial : 0);
    const notes = Array.from({ length: count }, (_, i) => {
      const step = (i % PHRASE) + PHRASE * Math.floor(i / (2 * PHRASE));
      const noteNumber = 48 + 3 * channel + (((step * step * (channel + 3)) % 23) % 12);
      return [
        { deltaTime: i === 0 ? 0 : 2, type: 'noteOn', channel, noteNumber, velocity },
        { deltaTime: 22, type: 'noteOff', channel, noteNumber, velocity: 0 },
      ];
    });
    return [...notes.flat(), { deltaTime: 0, type: 'endOfTrack' }];
  };
  const tracks = Array.from({ length: CHANNELS }, (_, channel) => track(channel));
  return Buffer.from(writeMidi({ header: { format: 1, ticksPerBeat: 48 }, tracks }));
}

/** Puts a song in place of a sequence of median size, on that one's font. */
function addSong(decomp) {
  const { path, name } = decomp.typical('sequence');
  const text = String(decomp.read(path));
  const fonts = decomp.sources
    .filter(({ kind }) => kind === 'soundfont')
    .map(({ name }) => name.slice(0, -4));
  const font = fonts.findLast((each) => text.includes(`#include "${each}.h"`));
  const rule = { match: name.replace(/\.seq$/, '.mid'), name: /\.startseq (\w+)/.exec(text)[1], font };
  const { assetsDir, configPath } = decomp.project;
  decomp.remove(path);
  const config = parse(String(decomp.read(configPath)));
  decomp.write(configPath, stringify({ ...config, songs: [...(config.songs ?? []), rule] }));
  return { name: rule.name, path: `${assetsDir}/sequences/${rule.match}` };
}

/** Notes when the page first shows each text, and when each block of sound reaches the speakers. */
const LISTENER = `
  window.blocks = [];
  const start = AudioBufferSourceNode.prototype.start;
  AudioBufferSourceNode.prototype.start = function (time, ...rest) {
    const peak = Math.max(...this.buffer.getChannelData(0));
    blocks.push({ peak, at: Date.now() + 1000 * Math.max(0, time - this.context.currentTime) });
    return start.call(this, time, ...rest);
  };
  window.shown = {};
  new MutationObserver(() => {
    const label = [...document.querySelectorAll('dt')].find((each) => each.textContent === 'Notes');
    if (label) shown[parseInt(label.nextElementSibling.textContent.replace(/[^\\d](?=\\d{3})/, ''))] ??= Date.now();
  }).observe(document, { childList: true, subtree: true });`;

/** The song is all but silent before each timed save, which is how its new sound is told from the old. */
async function timeSaves(page, save, runs) {
  const when = async (expression) => {
    for (let tries = 0; tries < 240; tries++) {
      await sleep(500);
      const time = await page.evaluate(expression);
      if (time) return time;
    }
    throw new Error(`the page never had ${expression}`);
  };
  const shownAt = (serial) => when(`shown[${CHANNELS * BARS * NOTES_PER_BAR - serial}]`);
  const [seen, heard] = [[], []];
  for (let serial = 1; serial < 2 * runs; serial += 2) {
    await page.getByLabel('Position').fill(String(POSITION));
    save(serial, 1);
    await shownAt(serial);
    await sleep(2500);
    await page.evaluate('blocks.length = 0');
    const start = Date.now();
    save(serial + 1, 100);
    seen.push((await shownAt(serial + 1)) - start);
    heard.push((await when('blocks.find(({ peak }) => peak > 0.01)?.at')) - start);
  }
  return { seen: median(seen), heard: median(heard) };
}

export async function run({ workspace, runs }) {
  if (!chromium.hasChromium) return [{ name: 'A saved song', value: 'not run: needs Chromium' }];
  const decomp = new Decomp(workspace);
  const song = addSong(decomp);
  const save = (serial, velocity) => decomp.write(song.path, songFile(serial, velocity));
  save(0, 100);
  decomp.cli('report');
  const browser = await chromium.launchBrowser();
  const child = spawn(process.execPath, [CLI, 'watch', '--preview', '--port', '0'], {
    cwd: decomp.root,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const url = await new Promise((resolve, reject) => {
      createInterface(child.stdout).on(
        'line',
        (line) => line.startsWith('preview: ') && resolve(line.slice(9)),
      );
      child.once('exit', () => reject(new Error('watch ended')));
    });
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.addInitScript(LISTENER);
    await page.goto(`${url}#sequences/${song.name}`);
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    const { seen, heard } = await timeSaves(page, save, runs);
    return [
      {
        name: 'A saved MIDI file of 3,000 notes: until the page shows them',
        value: `${Math.round(seen)} ms`,
      },
      {
        name: `The same: until they sound, ${POSITION} s into the song`,
        value: `${Math.round(heard)} ms`,
        target: '300 ms',
      },
    ];
  } finally {
    await browser.close();
    if (child.kill('SIGINT')) await once(child, 'exit');
  }
}
