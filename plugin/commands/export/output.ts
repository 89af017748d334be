import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { readOwn, replaceFile, statOf, writeIfPossible } from '../../build/files';
import { hashOf } from '../../build/hash';
import { Destination } from '../destination';

/** Lists the hash of each file that an export wrote. A binary sequence has no room for a mark of its own. */
const RECORD = '.written.json';
/** Larger than any export. */
const LARGEST = 1 << 30;

function readRecord(path: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readOwn(path)?.toString() ?? '{}') };
  } catch {
    return {};
  }
}

export interface SaveOptions {
  /** The folder that holds the record. */
  folder: string;
  /** Files and folders in which nothing is replaced. */
  sources: string[];
  force: boolean;
}

/** Writes aside and then renames. Unasked, it replaces only an earlier export that nobody has edited since. */
export function saveExport(path: string, bytes: Uint8Array, { folder, sources, force }: SaveOptions): void {
  const recordPath = resolve(folder, RECORD);
  const record = readRecord(recordPath);
  const hash = hashOf(bytes);
  const destination = new Destination('export', 'export-output', () => {
    const old = (statOf(path)?.size ?? 0) < LARGEST && readOwn(path);
    return !!old && [hash, record[realpathSync(path)]].includes(hashOf(old));
  });
  destination.check(path, sources, force);
  destination.write(path, bytes);
  writeIfPossible(() => replaceFile(recordPath, JSON.stringify({ ...record, [realpathSync(path)]: hash })));
}
