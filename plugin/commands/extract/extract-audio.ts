import { resolve } from 'node:path';
import { warnOfDoubts } from '../../audio/asm/disassemble/listing';
import { loadProject } from '../../config/load';
import type { Project } from '../../config/project';
import { type Diagnostic, Log } from '../../support/diagnostics';
import { diskReader } from '../../build/disk-reader';
import { describeFailure } from '../../build/failure';
import { sourceTrees } from '../../build/sources';
import { readNames } from '../../games/zelda/rom/names';
import { type Plan, planSources } from '../../games/zelda/rom/plan';
import { pointerMismatches } from '../../games/zelda/rom/self-check';
import { readInput } from './input';
import { produce, type Product } from './produce';
import { checkUnedited, publish } from './publish';
import { offerNames, sequenceIds, wantedSequences } from './repo';
import { FolderSwap } from './swap';
import { readTree } from './tree';

export interface ExtractOptions {
  /** Default: the one in `audio.yml`. */
  version?: string;
  /** A ROM or a folder of segments, from the current folder. */
  rom?: string;
  /** Overwrites files that were edited. */
  force?: boolean;
  /** Writes `assets/xml/audio` for the assets that have no names there. */
  writeXml?: boolean;
  onProgress?(done: number, total: number): void;
}

export interface ExtractSummary {
  /** The ROM or segments, and the output folder, from the decomp's root. */
  input: string;
  folder: string;
  counts: Record<'sample' | 'blob' | 'samplebank' | 'soundfont' | 'sequence', number>;
  /** How many files changed on disk. */
  written: number;
  namesWritten: number;
  mismatches: number;
}

export interface ExtractResult {
  ok: boolean;
  /** Without those that the config silences. */
  diagnostics: Diagnostic[];
  /** Missing when nothing was put in place. */
  summary?: ExtractSummary;
}

/** Extracts a version's audio into `extracted/VERSION/assets/audio`. It neither prints nor throws. */
export async function extractAudio(root: string, options: ExtractOptions = {}): Promise<ExtractResult> {
  const log = new Log();
  const project = loadProject(root, log, options.version);
  let summary: ExtractSummary | undefined;
  try {
    summary = project && (await extractProject(resolve(root), project, options, log));
  } catch (error) {
    log.add(describeFailure(error));
  }
  const diagnostics = log.items.filter(
    ({ severity, code }) => severity === 'error' || !project?.silence.includes(code),
  );
  return { ok: !log.failed, diagnostics, summary };
}

async function extractProject(root: string, project: Project, options: ExtractOptions, log: Log) {
  const { force = false, onProgress = () => {} } = options;
  const reader = diskReader(root);
  const input = readInput(root, project, reader, options.rom, log);
  const names = readNames(reader, project.xmlDir, input.version, log);
  const whole = log.failed ? undefined : planSources(input.tables, names, project, log);
  if (!whole) return undefined;
  const plan = { ...whole, sequences: wantedSequences(whole, project, reader) };

  const [assetsDir, folder] = sourceTrees(project);
  const destination = { swap: new FolderSwap(resolve(root, folder)), folder, assetsDir, force };
  await destination.swap.recover();
  const tree = readTree(destination.swap.folder);
  if (!checkUnedited(tree, destination, log)) return undefined;

  const existing = (path: string) =>
    !force && tree.get(path)?.origin === 'unknown' ? tree.get(path)?.bytes : undefined;
  const sequenceNames = sequenceIds(project, reader);
  const product = await produce({ root, project, folder, plan, sequenceNames, existing, onProgress });
  const written = await publish(product, destination, log);
  if (written === undefined) return undefined;

  for (const { path } of plan.sequences)
    warnOfDoubts(product.doubts.get(path) ?? [], `${folder}/${path}`, log);

  const mismatches = [...pointerMismatches(input.tables), ...describeMismatches(product, plan, folder)];
  const allowed = project.extract.allowMismatch;
  const hint = allowed
    ? undefined
    : 'if the ROM is a mod, "extract: { allowMismatch: true }" in audio.yml accepts this';
  for (const item of mismatches)
    log.add({ severity: allowed ? 'warning' : 'error', code: 'extract-mismatch', hint, ...item });

  const sample = plan.files.filter(({ content }) => 'frames' in content).length;
  const { files, banks, fonts, sequences } = plan;
  return {
    input: input.path,
    folder,
    counts: {
      sample,
      blob: files.length - sample,
      samplebank: banks.length,
      soundfont: fonts.length,
      sequence: sequences.length,
    },
    written,
    namesWritten: offerNames(root, project, whole, options.writeXml ?? false, log),
    mismatches: mismatches.length,
  };
}

function describeMismatches({ mismatches }: Product, { banks, fonts, sequences }: Plan, folder: string) {
  const entries = new Map([...banks, ...fonts, ...sequences].map(({ path, entry }) => [path, entry]));
  return [...mismatches].map(([path, { reason, offset = 0, related = [] }]) => {
    const place = entries.get(path)?.data.place(offset);
    return {
      message: `this does not build back to what the ROM holds: ${reason}`,
      place: { file: `${folder}/${path}` },
      related: place ? [{ message: 'its bytes are here', place }, ...related] : related,
    };
  });
}
