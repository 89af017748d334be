import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Diagnostic } from '../support/diagnostics';
import { PLUGIN } from './names';

/**
 * The major versions that are tested, and the peer range in package.json. A devkit works with one major version
 * either side of its own, so we depend on that of the middle one.
 */
export const NX_RANGE = { oldest: 22, newest: 24 };

function installedNx(workspace: string): string | undefined {
  try {
    const manifest = createRequire(join(workspace, 'nx.json')).resolve('nx/package.json');
    return JSON.parse(readFileSync(manifest, 'utf8')).version;
  } catch {
    return undefined;
  }
}

/** An error for an Nx that is too old. A newer one may well work, so it gets a warning. */
export function checkNxVersion(workspace: string): Diagnostic | undefined {
  const { oldest, newest } = NX_RANGE;
  const version = installedNx(workspace) ?? '';
  const major = parseInt(version);
  const message = `this workspace has Nx ${version}, and ${PLUGIN} supports Nx ${oldest} to ${newest}`;
  if (major < oldest) {
    const hint = `"nx migrate ${newest}" upgrades it, and "npx n64-audio build" needs no Nx`;
    return { severity: 'error', code: 'nx-version', message, hint };
  }
  if (major > newest) {
    const hint = `look for a newer ${PLUGIN}; "npx n64-audio build" needs no Nx`;
    return { severity: 'warning', code: 'nx-version', message, hint };
  }
  return undefined;
}
