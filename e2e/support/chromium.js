// Finds and starts the system's Chromium, for the tests and the benchmark.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const executablePath = NAMES.flatMap((name) =>
  process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
).find((path) => existsSync(path));

exports.hasChromium = executablePath !== undefined;

exports.launchBrowser = () => require('playwright-core').chromium.launch({ executablePath, args: FLAGS });
