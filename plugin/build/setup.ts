import { join } from 'node:path';
import { configMissing } from '../config/load';
import { CONFIG_PATH } from '../config/resolve';
import type { Config } from '../config/schema';
import type { Log } from '../support/diagnostics';
import { makePrivateFolder, readOwn, readRegular, overwriteOwn, statOf, writeIfPossible } from './files';
import { CACHE_DIR } from './folders';
import { hashOf, seal, unseal } from './hash';
import { type Marks, Tracker } from './tracker';
import { walk } from './walk';

const PLUGIN_DIR = join(__dirname, '..');
const NOT_CODE = /\.(d|spec)\.ts$|(^|\/)testing\//;

/** What the last run learnt before it could start: it spares hashing our code and loading the YAML parser. */
interface SetupCache {
  marks: Marks;
  code: string;
  configHash: string;
  config: Config;
}

export interface Setup {
  /** The hash of our own code. Every stored result is keyed by it, so another version's are never read. */
  code: string;
  configHash: string;
  config: Config;
}

/** The hash of the plugin as it is on disk now. `marks` is read and brought up to date. */
export function codeStamp(marks: Marks = {}): string {
  const tracker = new Tracker(PLUGIN_DIR, marks);
  // The manifest pins the libraries that decode recordings.
  const manifest = statOf(join(PLUGIN_DIR, '../package.json')) ? '../package.json' : '../../package.json';
  const files = [manifest, ...walk(PLUGIN_DIR).filter((path) => !NOT_CODE.test(path))];
  const stamp = hashOf(files.map((path) => path + tracker.hashOf(path)).join());
  Object.assign(marks, tracker.seen);
  return stamp;
}

/** This process goes on running the code that it loaded, whatever is installed meanwhile. */
let loadedCode: string | undefined;

export function readSetup(root: string, log: Log): Setup | undefined {
  const bytes = readRegular(join(root, CONFIG_PATH), CONFIG_PATH);
  if (!bytes) throw configMissing();
  const cachePath = join(root, CACHE_DIR, 'setup');
  const stored = readOwn(cachePath);
  const cache = unseal<Partial<SetupCache>>(stored) ?? {};
  const marks = cache.marks ?? {};
  const code = (loadedCode ??= codeStamp(marks));
  const configHash = hashOf(bytes);

  let config = cache.code === code && cache.configHash === configHash ? cache.config : undefined;
  config ??= (require('../config/parse') as typeof import('../config/parse')).parseConfig(
    { path: CONFIG_PATH, bytes },
    log,
  );
  if (!config) return undefined;

  const sealed = seal({ marks, code, configHash, config } satisfies SetupCache);
  if (sealed !== stored?.toString()) {
    writeIfPossible(() => {
      makePrivateFolder(join(root, CACHE_DIR));
      overwriteOwn(cachePath, sealed);
    });
  }
  return { code, configHash, config };
}
