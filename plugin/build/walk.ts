import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { errorCode, statOf } from './files';

/** What systems, editors and archives leave beside real files. */
const STRAY = /^[.~#]|~$|Zone\.Identifier$|^__MACOSX$|\.(bak|orig|tmp|swp)$/i;

export function isStray(name: string): boolean {
  return STRAY.test(name);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}

/**
 * The files below `folder`, sorted, as paths from it, but for those in the folders `skipped`. Links are
 * followed, but never in a circle.
 */
export function walk(folder: string, skipped: readonly string[] = []): string[] {
  const found: string[] = [];
  const visit = (prefix: string, above: string[]) => {
    const entries = entriesOf(`${folder}/${prefix}`);
    if (entries.length === 0) return;
    const real = realpathSync.native(`${folder}/${prefix}`);
    if (above.includes(real)) return;
    for (const entry of entries) {
      if (isStray(entry.name)) continue;
      const path = prefix + entry.name;
      if (skipped.includes(path)) continue;
      const target = entry.isSymbolicLink() ? statOf(`${folder}/${path}`) : entry;
      if (target?.isDirectory()) visit(`${path}/`, [...above, real]);
      else if (target?.isFile()) found.push(path);
    }
  };
  visit('', []);
  return found.sort();
}
