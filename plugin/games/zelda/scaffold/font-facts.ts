import { sampleSettings } from '../../../config/rules';
import { type FileReader, Log, type SourceFile } from '../../../support/diagnostics';
import { resolvePath } from '../banks/context';
import { buildSample } from '../../../audio/samples/build-sample';
import { outputName } from '../../../audio/samples/names';
import { compileSoundfont } from '../fonts/compile';
import type { FontFacts } from '../fonts/facts';
import { errorsOnly, type FontSource, listBanks, stopOnErrors } from './catalog';
import type { Decomp } from '../../scaffolding/decomp';
import { listSources } from './sources';

/** Encodes a recording as the build will, but always with the quick encoder. */
export function tryRecording(decomp: Decomp, file: SourceFile, relative: string, log: Log) {
  return buildSample(file, { ...sampleSettings(decomp.project.samples)(relative), encoder: 'original' }, log);
}

/**
 * Compiles a font in memory. That proves that it builds, and gives the names in its header. Warnings are
 * passed on for the recordings in `added` only, which are paths below `samples/`.
 */
export async function fontFacts(
  decomp: Decomp,
  { path, font }: FontSource,
  added: string[] = [],
): Promise<FontFacts> {
  const { project } = decomp;
  const outputs = project.outputDir;
  const built = new Map<string, SourceFile>();
  const names = new Set(font.samples.map((sample) => sample.name));
  const ownBanks = [font.sampleBank, font.sampleBankDD ?? ''].map((at) => resolvePath(at, project.buildDir));
  const needed = new Set<string>();
  for (const source of listBanks(decomp)) {
    const copy = `${outputs}/samplebanks/${source.relative}`;
    if (!ownBanks.includes(copy) && !ownBanks.includes(source.path)) continue;
    built.set(copy, decomp.read(source.path));
    const used = source.bank.entries.filter((entry) => names.has(entry.name));
    for (const entry of used) needed.add(resolvePath(entry.path, project.buildDir));
  }
  // Committed sources come last, so they win over an extracted recording in another format.
  for (const source of listSources(decomp, 'samples', /./)) {
    const output = `${outputs}/samples/${outputName(source.relative)}`;
    if (!needed.has(output)) continue;
    const log = new Log();
    const bytes = await tryRecording(decomp, decomp.read(source.path), source.relative, log);
    if (bytes && added.includes(source.relative)) for (const item of log.items) decomp.log.add(item);
    built.set(output, { path: output, bytes: stopOnErrors(decomp, log, bytes) });
  }

  const reader: FileReader = { ...decomp.reader, read: (at) => built.get(at) ?? decomp.reader.read(at) };
  return errorsOnly(decomp, (log) => compileSoundfont(decomp.read(path), { ...project, reader }, log)).facts;
}
