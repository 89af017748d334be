import type { Project } from '../../../config/project';
import { type FileReader, type SourceFile, stillThere } from '../../../support/diagnostics';
import type { ZeldaAssets } from '../pipeline/assets';

/** A build that succeeded. */
export interface Built {
  project: Project;
  assets: ZeldaAssets;
  reader: FileReader;
}

export function readBuilt({ reader }: Built, path: string): SourceFile {
  return stillThere(reader.read(path), path);
}
