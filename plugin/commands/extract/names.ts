import { resolve } from 'node:path';
import { replaceFile, statOf } from '../../build/files';
import { type Log, plural } from '../../support/diagnostics';

/** Writes the files of names that are missing, or offers to. It never replaces one. Returns how many it wrote. */
export function offerNames(
  root: string,
  xmlDir: string,
  files: Map<string, string>,
  write: boolean,
  log: Log,
): number {
  const missing = [...files]
    .map(([path, text]) => ({ target: resolve(root, xmlDir, path), text }))
    .filter(({ target }) => !statOf(target));
  if (write) {
    for (const { target, text } of missing) replaceFile(target, text);
    return missing.length;
  }
  if (missing.length > 0) {
    const hint = `--write-xml writes those names to ${xmlDir}/, where you can change them`;
    log.note('names-missing', `default names were used for ${plural(missing.length, 'asset')}`, undefined, {
      hint,
    });
  }
  return 0;
}
