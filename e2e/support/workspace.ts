import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { eventually, EXAMPLE, Folder, OUT } from '../../plugin/build/testing/folder';
import { repoRoot } from './shared';

const manifest = require('../../package.json');
const CLI = `node_modules/nx-n64-audio/${manifest.bin['n64-audio']}`;

/** A decomp in a temporary folder, with the packed plugin and the real `nx`. Call `dispose` after use. */
export class Workspace extends Folder {
  env;
  running = [];

  /** `from` is a decomp to copy, or null. With `install: false` the test runs `npm install` itself. */
  constructor({ from = EXAMPLE, into = '', daemon = false, install = true } = {}) {
    super();
    const inherited = Object.entries(process.env).filter(([name]) => !/^(NX_|npm_|JEST_|CI$)/.test(name));
    this.env = {
      ...Object.fromEntries(inherited),
      NX_DAEMON: String(daemon),
      NX_USE_LOCAL: 'true',
      NX_NO_CLOUD: 'true',
      NX_TUI: 'false',
      FORCE_COLOR: '0',
    };
    if (from) this.copyFrom(from, into);
    this.write('.gitignore', 'node_modules\n.nx\nbuild\nextracted\n');
    this.write('package.json', JSON.stringify({ name: 'decomp', private: true }));
    this.configureNx();
    if (install) this.install();
  }

  configureNx(settings = {}) {
    const usual = { plugins: ['nx-n64-audio'], cacheDirectory: '.nx/cache', analytics: false };
    this.write('nx.json', JSON.stringify({ ...usual, ...settings }));
  }

  /** Unpacks the tarball, and links in just the packages that it declares, so that no network is needed. */
  install() {
    mkdirSync(this.path('node_modules/nx-n64-audio'), { recursive: true });
    execFileSync('tar', ['xzf', process.env.N64_AUDIO_TARBALL, '--strip-components=1'], {
      cwd: this.path('node_modules/nx-n64-audio'),
    });
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
      mkdirSync(dirname(this.path(`node_modules/${name}`)), { recursive: true });
      symlinkSync(join(repoRoot, 'node_modules', name), this.path(`node_modules/${name}`));
    }
    mkdirSync(this.path('node_modules/.bin'));
    symlinkSync(this.path(CLI), this.path('node_modules/.bin/n64-audio'));
  }

  /** Gives `{ status, output }`, whatever the status. */
  attempt(command, args) {
    const run = spawnSync(command, args, {
      cwd: this.root,
      env: this.env,
      encoding: 'utf8',
      timeout: 600_000,
    });
    return { status: run.status, output: stripVTControlCharacters(`${run.stdout}${run.stderr}`) };
  }

  /** Gives the output, and throws if the command fails. */
  run(command, args) {
    const { status, output } = this.attempt(command, args);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${output}`);
    return output;
  }

  nxScript = () => `node_modules/nx/${JSON.parse(this.read('node_modules/nx/package.json')).bin.nx}`;
  nx = (...args) => this.run(process.execPath, [this.nxScript(), ...args]);
  cli = (...args) => this.run(process.execPath, [CLI, ...args]);
  tryNx = (...args) => this.attempt(process.execPath, [this.nxScript(), ...args]);
  tryCli = (...args) => this.attempt(process.execPath, [CLI, ...args]);
  startNx = (...args) => this.start([this.nxScript(), ...args]);
  startCli = (...args) => this.start([CLI, ...args]);

  /** Starts a command in a process group of its own, as a shell does. */
  start(args) {
    const child = spawn(process.execPath, args, {
      cwd: this.root,
      env: this.env,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let seen = 0;
    const job = {
      output: '',
      ended: new Promise((resolve) => child.once('close', (status, signal) => resolve(status ?? signal))),
      signal: (name) =>
        child.exitCode === null && child.signalCode === null && process.kill(-child.pid, name),
      /** Waits for new output that matches, and gives the match. */
      async expect(pattern) {
        await eventually(
          () => pattern.test(job.output.slice(seen)),
          () => `${pattern} in:\n${job.output}`,
        );
        const match = pattern.exec(job.output.slice(seen));
        seen += match.index + match[0].length;
        return match;
      },
    };
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => (job.output += stripVTControlCharacters(String(chunk))));
    }
    this.running.push(job);
    return job;
  }

  /** The hashes of what a first build of these sources gives, in another folder. */
  cleanBuild(args = [], outputs = OUT) {
    const clean = new Folder().copyFrom(this.root);
    try {
      this.cli('build', '-C', clean.root, ...args);
      return clean.hashes(outputs);
    } finally {
      clean.remove();
    }
  }

  async dispose() {
    for (const job of this.running) job.signal('SIGKILL');
    if (this.env.NX_DAEMON === 'true') this.tryNx('daemon', '--stop');
    this.remove();
  }
}
