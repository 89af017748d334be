import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const EXAMPLE = resolve(__dirname, '../../../example-project');
/** A project of its own, which a copy of the example leaves out. */
export const SM64_EXAMPLE = join(EXAMPLE, 'sm64');
/** Where the example's default version builds to. */
export const OUT = 'build/ntsc-1.0/assets/audio';

/** A temporary folder with the few file operations that tests of builds need. */
export class Folder {
  root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'n64-')));

  path(name = '') {
    return join(this.root, name);
  }

  /**
   * Copies a decomp's sources in, writable and without anything built from them. The example comes without its
   * MML tune unless `whole` is set: a song file needs its rule and cannot be extracted, and most tests write an
   * audio.yml of their own or move the sources to extracted/.
   */
  copyFrom(source, into = '', { whole = false } = {}) {
    for (const entry of fs.readdirSync(source, { withFileTypes: true })) {
      if (['build', '.nx', 'node_modules'].includes(entry.name)) continue;
      const [from, to] = [join(source, entry.name), join(into, entry.name)];
      if (from === SM64_EXAMPLE) continue;
      if (fs.statSync(from).isDirectory()) this.copyFrom(from, to);
      else this.write(to, fs.readFileSync(from));
    }
    if (source === EXAMPLE && !whole) {
      this.remove(join(into, 'assets/audio/sequences/Firefly.mml'));
      this.replace(join(into, 'assets/audio/audio.yml'), /\nsongs:[^]*/, '');
      this.replace(join(into, 'include/tables/sequence_table.h'), /.*\(Firefly,.*\n/, '');
    }
    return this;
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  read(name) {
    return fs.readFileSync(this.path(name));
  }

  write(name, content) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  append(name, text) {
    fs.appendFileSync(this.path(name), text);
  }

  replace(name, pattern, replacement) {
    const before = this.read(name).toString();
    const after = before.replace(pattern, replacement);
    if (after === before) throw new Error(`replacing ${pattern} changes nothing in ${name}`);
    this.write(name, after);
  }

  move(from, to) {
    fs.mkdirSync(dirname(this.path(to)), { recursive: true });
    fs.renameSync(this.path(from), this.path(to));
  }

  remove(name = '') {
    fs.rmSync(this.path(name), { recursive: true, force: true, maxRetries: 5 });
  }

  files(folder = OUT) {
    if (!this.exists(folder)) return [];
    const names = fs.readdirSync(this.path(folder), { recursive: true });
    return names.filter((name) => fs.statSync(this.path(join(folder, name))).isFile()).sort();
  }

  hashes(folder = OUT) {
    const hashOf = (name) =>
      createHash('md5')
        .update(this.read(join(folder, name)))
        .digest('hex');
    return Object.fromEntries(this.files(folder).map((name) => [name, hashOf(name)]));
  }

  mtimes(folder = OUT) {
    return Object.fromEntries(
      this.files(folder).map((name) => [name, fs.statSync(this.path(join(folder, name))).mtimeMs]),
    );
  }
}

/** The names whose values differ between two listings. */
export const differing = (a, b) =>
  [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((name) => a[name] !== b[name]).sort();

/** Waits for something that another process or a watcher will bring about. */
export async function eventually(condition, describe = () => String(condition)) {
  for (const deadline = Date.now() + 90_000; !(await condition());) {
    if (Date.now() > deadline) throw new Error(`never came true: ${describe()}`);
    await new Promise((wake) => setTimeout(wake, 20));
  }
}
