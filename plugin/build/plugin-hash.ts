import { join } from 'node:path';
import { FileHashes, type Fingerprints } from './file-hashes';
import { statOf } from './files';
import { hashOf } from './hash';
import { walk } from './walk';

const PLUGIN_DIR = join(__dirname, '..');
const NOT_CODE = /\.(d|spec)\.ts$|(^|\/)testing\//;

/** The hash of the plugin as it is on disk now. `fingerprints` is read and brought up to date. */
export function pluginHash(fingerprints: Fingerprints = {}): string {
  const hashes = new FileHashes(PLUGIN_DIR, fingerprints);
  // The manifest pins the libraries that decode recordings.
  const manifest = statOf(join(PLUGIN_DIR, '../package.json')) ? '../package.json' : '../../package.json';
  const files = [manifest, ...walk(PLUGIN_DIR).filter((path) => !NOT_CODE.test(path))];
  const hash = hashOf(files.map((path) => path + hashes.hashOf(path)).join());
  Object.assign(fingerprints, hashes.seen);
  return hash;
}
