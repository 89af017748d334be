import type { Project } from '../../../config/project';
import { type FileReader, normalizePath } from '../../../support/diagnostics';

/** What compiling a bank or a font depends on, beside its XML. */
export interface CompileContext extends Pick<Project, 'buildDir' | 'matching' | 'baseNotes'> {
  reader: FileReader;
  /** Whether the fine tuning that a sample's file states counts. A `FineTune` attribute always does. */
  fineTuning?: 'applied' | 'ignored';
}

/** The path that a `Path` or `SampleBank` attribute stands for, from the decomp's root. */
export function resolvePath(written: string, buildDir: string): string {
  return normalizePath(written.replaceAll('$(BUILD_DIR)', () => buildDir));
}
