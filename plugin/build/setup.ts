import { join } from 'node:path';
import { configMissing, configPathIn } from '../config/load';
import type { Config } from '../config/schema';
import type { Log } from '../support/diagnostics';
import { makePrivateFolder, readOwn, readRegular, overwriteOwn, writeIfPossible } from './files';
import { CACHE_DIR } from './folders';
import { hashOf, seal, unseal } from './hash';
import type { Fingerprints } from './file-hashes';
import { pluginHash as hashPlugin } from './plugin-hash';

/** What the last run learnt before it could start: it spares hashing our code and loading the YAML parser. */
interface SetupCache {
  fingerprints: Fingerprints;
  pluginHash: string;
  configHash: string;
  config: Config;
}

export interface Setup {
  /** The hash of our own code. Every stored result is keyed by it, so another version's are never read. */
  pluginHash: string;
  configHash: string;
  config: Config;
}

/** This process goes on running the code that it loaded, whatever is installed meanwhile. */
let loadedPlugin: string | undefined;

export function readSetup(root: string, log: Log): Setup | undefined {
  const path = configPathIn(root);
  const bytes = path && readRegular(join(root, path), path);
  if (!bytes) throw configMissing();
  const cachePath = join(root, CACHE_DIR, 'setup');
  const stored = readOwn(cachePath);
  const cache = unseal<Partial<SetupCache>>(stored) ?? {};
  const fingerprints = cache.fingerprints ?? {};
  const pluginHash = (loadedPlugin ??= hashPlugin(fingerprints));
  const configHash = hashOf(bytes);

  let config = cache.pluginHash === pluginHash && cache.configHash === configHash ? cache.config : undefined;
  config ??= (require('../config/parse') as typeof import('../config/parse')).parseConfig(
    { path, bytes },
    log,
  );
  if (!config) return undefined;

  const sealed = seal({ fingerprints, pluginHash, configHash, config } satisfies SetupCache);
  if (sealed !== stored?.toString()) {
    writeIfPossible(() => {
      makePrivateFolder(join(root, CACHE_DIR));
      overwriteOwn(cachePath, sealed);
    });
  }
  return { pluginHash, configHash, config };
}
