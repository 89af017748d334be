import { lstatSync } from 'node:fs';
import { resolve } from 'node:path';
import { type NewFile, readRegular, replaceFiles } from '../../build/files';
import type { ExtractedFiles } from '../../games/extractor';
import type { Log } from '../../support/diagnostics';
import type { Output } from './publish';

/**
 * For a game whose extracted files lie among its committed ones, where users edit them in place. Nothing is
 * ever removed, and a file that exists is replaced only with `force`.
 */
export function amongSources(root: string, folder: string, force: boolean): Output {
  const onDisk = (path: string) => resolve(root, folder, path);
  const read = (path: string) => readRegular(onDisk(path), `${folder}/${path}`);

  function publish({ files }: ExtractedFiles, log: Log): number {
    const written: NewFile[] = [];
    for (const [path, content] of files) {
      // It is read afresh, since an editor may have saved in the meantime.
      const old = read(path);
      if (old && Buffer.compare(old, content) === 0) continue;
      if ((old && force) || !lstatSync(onDisk(path), { throwIfNoEntry: false })) {
        written.push({ path: onDisk(path), content });
      } else {
        const [message, hint] = old
          ? [
              'this differs from what the ROM holds, and is left as it is',
              "delete it, or pass --force, to get the ROM's",
            ]
          : ['this is not a file, so nothing is written here'];
        log.warn('extract-edited', message, { file: `${folder}/${path}` }, { hint });
      }
    }
    replaceFiles(written);
    return written.length;
  }

  return {
    existing: (path) => (force ? undefined : read(path)),
    publish: async (made, log) => publish(made, log),
  };
}
