import { type CompressedSample, readCompressed } from '../../../audio/samples/compressed';
import type { FileReader, SourceFile } from '../../../support/diagnostics';

/** Finds a built sample by its folder below `samples/` and its name. */
export type SampleLookup = (folder: string, name: string) => CompressedSample | undefined;

const parsed = new WeakMap<SourceFile, CompressedSample>();

export const aifcPath = (outputDir: string, folder: string, name: string) =>
  `${outputDir}/samples/${folder}/${name}.aifc`;

export function builtSamples(reader: FileReader, outputDir: string): SampleLookup {
  return (folder, name) => {
    // These come from a bank's text, and are names, not paths.
    const file =
      /[/\\]/.test(folder + name) || /^\.*$/.test(folder)
        ? undefined
        : reader.read(aifcPath(outputDir, folder, name));
    if (file && !parsed.has(file)) parsed.set(file, readCompressed(file));
    return file && parsed.get(file);
  };
}
