import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { Script } from 'node:vm';

/*
 * Finding and compiling our modules is about half of a small rebuild. This loads them without Node's search
 * for each, and from V8 bytecode that an earlier run kept. It imports nothing of ours, so that each module
 * exists once.
 */

const OUR_CODE = dirname(__dirname) + sep;
/** Beside the code, so that only those who can change the one can change the other. */
const CACHE_DIR = join(OUR_CODE, '../node_modules/.cache', `v8-${process.versions.v8}-${process.arch}`);
const DIGEST_SIZE = 32;

interface Loaded {
  module: { exports: unknown };
  /** Present until its bytecode is in the cache. */
  uncached?: { script: Script; source: string };
}

const loaded = new Map<string, Loaded>();
const cachePathOf = (file: string) => `${CACHE_DIR}/${file.slice(OUR_CODE.length).replaceAll(sep, '_')}`;

/** V8 checks neither that bytecode is whole nor that it is of this source, and crashes if it is not. */
const digestOf = (source: string, bytecode: Buffer) =>
  hash('sha256', hash('sha256', source) + hash('sha256', bytecode), 'buffer');

function cachedBytecode(file: string, source: string): Buffer | undefined {
  try {
    const stored = readFileSync(cachePathOf(file));
    const bytecode = stored.subarray(DIGEST_SIZE);
    return digestOf(source, bytecode).equals(stored.subarray(0, DIGEST_SIZE)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** At the end, a module's bytecode includes the functions that ran. */
function saveBytecode(): void {
  try {
    for (const [file, { uncached }] of loaded) {
      if (!uncached) continue;
      const bytecode = uncached.script.createCachedData();
      const temporary = `${CACHE_DIR}/${process.pid}.tmp`;
      mkdirSync(CACHE_DIR, { recursive: true });
      writeFileSync(temporary, Buffer.concat([digestOf(uncached.source, bytecode), bytecode]));
      renameSync(temporary, cachePathOf(file));
    }
  } catch {
    // An installation that is read-only just starts more slowly.
  }
}

/** The file of one of our own modules, or `undefined` for anything else. */
function locate(id: string, folder: string): string | undefined {
  const path = id.startsWith('.') ? join(folder, id) : id;
  if (!path.startsWith(OUR_CODE)) return undefined;
  const candidates = path.endsWith('.js') ? [path] : [`${path}.js`, `${path}${sep}index.js`];
  return candidates.find((file) => loaded.has(file)) ?? candidates.find(existsSync);
}

function requireFrom(folder: string) {
  const resolve = (id: string) =>
    locate(id, folder) ?? require.resolve(id.startsWith('.') ? join(folder, id) : id);
  const load = (id: string): unknown => {
    const file = locate(id, folder);
    return file
      ? (loaded.get(file) ?? run(file)).module.exports
      : require(id.startsWith('.') ? join(folder, id) : id);
  };
  return Object.assign(load, { resolve });
}

function run(file: string): Loaded {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  const cachedData = cachedBytecode(file, source);
  const script = new Script(source, { filename: file, cachedData });
  const cached = cachedData !== undefined && !script.cachedDataRejected;
  const entry: Loaded = { module: { exports: {} }, uncached: cached ? undefined : { script, source } };
  loaded.set(file, entry);
  script.runInThisContext()(
    entry.module.exports,
    requireFrom(dirname(file)),
    entry.module,
    file,
    dirname(file),
  );
  return entry;
}

/** `require` for the entry point of a short-lived process. `id` is from `folder`. */
export function fastLoad<Exports>(folder: string, id: string): Exports {
  if (loaded.size === 0) process.once('exit', saveBytecode);
  return requireFrom(folder)(id) as Exports;
}
