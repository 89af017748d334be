import { resolve } from 'node:path';
import { type FileReader, normalizePath, type SourceFile } from '../support/diagnostics';
import { listFolder, readRegular } from './files';

/** A reader for one command: it reads each file below `root` once. */
export function diskReader(root: string): FileReader {
  const files = new Map<string, SourceFile | undefined>();
  return {
    read(name) {
      const path = normalizePath(name);
      if (!files.has(path)) {
        const bytes = readRegular(resolve(root, path), path);
        files.set(path, bytes && { path, bytes });
      }
      return files.get(path);
    },
    list: (folder) => listFolder(resolve(root, folder)),
  };
}
