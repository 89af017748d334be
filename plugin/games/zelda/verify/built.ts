import type { Project } from '../../../config/project';
import { Fault, type FileReader, type SourceFile } from '../../../support/diagnostics';
import type { ZeldaAssets } from '../pipeline/assets';

/** A build that succeeded. */
export interface Built {
  project: Project;
  assets: ZeldaAssets;
  reader: FileReader;
}

export function readBuilt({ reader }: Built, path: string): SourceFile {
  const file = reader.read(path);
  if (!file) throw new Fault('file-missing', 'the file has gone since the build', { file: path });
  return file;
}
