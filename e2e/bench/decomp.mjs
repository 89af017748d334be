// A copy of a decomp that a benchmark edits and builds.
import { mkdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { loadModules } from '../support/modules.mjs';
import { CLI, copyWritable, REPO, scratchFolder, timed } from './support.mjs';

const require = createRequire(import.meta.url);
const { loadProject, Log, listTrees, GAMES } = await loadModules(
  'plugin/config/load',
  'plugin/support/diagnostics/index',
  'plugin/build/listing',
  'plugin/games/index',
);

const NX = join(REPO, 'node_modules/nx', require('nx/package.json').bin.nx);
const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|NX_|CI$)/.test(name));
const NX_ENV = {
  ...Object.fromEntries(inherited),
  NX_DAEMON: 'true',
  NX_USE_LOCAL: 'true',
  NX_NO_CLOUD: 'true',
};

export class Folder {
  root = scratchFolder();

  read(path) {
    return readFileSync(join(this.root, path));
  }

  write(path, content) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), content);
  }

  remove(...paths) {
    for (const path of paths) rmSync(join(this.root, path), { recursive: true, force: true });
  }

  installNx(plugins) {
    this.write('package.json', '{ "name": "bench", "private": true }');
    this.write('nx.json', JSON.stringify({ plugins, cacheDirectory: '.nx/cache', analytics: false }));
    this.write('.gitignore', 'node_modules\n.nx\nbuild\nextracted\n');
    mkdirSync(join(this.root, 'node_modules'), { recursive: true });
    symlinkSync(join(REPO, 'node_modules/nx'), join(this.root, 'node_modules/nx'), 'junction');
    for (const name of plugins) symlinkSync(REPO, join(this.root, 'node_modules', name), 'junction');
    return this;
  }

  nx(...args) {
    return timed(process.execPath, [NX, ...args], { cwd: this.root, env: NX_ENV });
  }
}

/** Each edit changes an output, and gives a file that no cache has seen. */
const EDITS = {
  sample(bytes, serial) {
    const at = bytes.indexOf('data') + 8 + 2 * (serial % 256);
    bytes.writeInt16LE(bytes.readInt16LE(at) < 0 ? 20000 + serial : -20000 - serial, at);
    return bytes;
  },
  sequence: (bytes, serial) =>
    `${bytes}`.replace(/\btempo +\d+/, `tempo ${1 + (serial % 250)} /* ${serial} */`),
  soundfont: (bytes, serial) => `${bytes}`.replace(/Delay="\d+"/, `Delay="${1000 + serial}"`),
};

export const EDIT_KINDS = Object.keys(EDITS);

export class Decomp extends Folder {
  serial = 0;
  edits = EDITS;

  constructor(source) {
    super();
    copyWritable(source, this.root);
    this.remove('build', '.nx', 'node_modules');
    this.project = loadProject(this.root, new Log());
    if (!this.project) throw new Error(`${source} has no valid audio.yml`);
    const { sources } = GAMES[this.project.game].pipeline();
    this.sources = sources(listTrees(this.root, this.project), this.project, new Log());
  }

  /** The source of a kind that has the median size. */
  typical(kind) {
    const sized = this.sources
      .filter((source) => source.kind === kind)
      .map((source) => ({ ...source, size: statSync(join(this.root, source.path)).size }));
    return sized.sort((a, b) => a.size - b.size)[sized.length >> 1];
  }

  edit(kind, { path } = this.typical(kind)) {
    this.write(path, this.edits[kind](this.read(path), ++this.serial));
  }

  cli(...args) {
    return timed(process.execPath, [CLI, ...args], { cwd: this.root });
  }
}
