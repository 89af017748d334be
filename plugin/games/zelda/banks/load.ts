import { Fault, hex, type Place, type SourceFile, suggestPath } from '../../../support/diagnostics';
import { type CompressedSample, readCompressed } from '../../../audio/samples/compressed';
import { MAX_SAMPLE_BYTES } from '../../../audio/samples/limits';
import type { Complaints } from '../../../support/xml/source';
import { type CompileContext, resolvePath } from './context';

/** The file that an attribute names. An empty `written` is a fault that was reported when it was read. */
export function loadFile(
  written: string,
  place: () => Place,
  context: CompileContext,
  complaints: Complaints,
): SourceFile | undefined {
  if (written === '') return undefined;
  const path = resolvePath(written, context.buildDir);
  const file = context.reader.read(path);
  if (!file) {
    complaints.error('file-missing', `"${path}" does not exist`, place(), () => ({
      hint: suggestPath(context.reader, path) ?? whereItComesFrom(path, context.buildDir),
    }));
  }
  return file;
}

function whereItComesFrom(path: string, buildDir: string): string | undefined {
  const outputs = `${buildDir}/assets/audio/`;
  if (!path.startsWith(outputs)) return undefined;
  const source = `assets/audio/${path.slice(outputs.length)}`;
  return `it is made from ${source.replace(/\.aifc$/, '.wav')}, or from its namesake among the extracted files`;
}

const samples = new WeakMap<SourceFile, CompressedSample>();

/** A sample's file, read once for the bank and all its fonts. A fault in it points at the `Path` too. */
export function loadSample(
  file: SourceFile,
  place: () => Place,
  complaints: Complaints,
): CompressedSample | undefined {
  try {
    const sample = samples.get(file) ?? readCompressed(file);
    samples.set(file, sample);
    return sample;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const { code, message, hint } = error.diagnostic;
    complaints.error(code, `${file.path}: ${message}`, place(), () => ({ hint }));
    return undefined;
  }
}

/** Says why no font can describe a sample, if that is so. */
export function describeOversize(name: string, sample: CompressedSample): string | undefined {
  const size = sample.frames.length;
  if (size <= MAX_SAMPLE_BYTES) return undefined;
  return `${name} has ${hex(size)} bytes, and the 24 bits of a sample header stop at ${hex(MAX_SAMPLE_BYTES)}`;
}
