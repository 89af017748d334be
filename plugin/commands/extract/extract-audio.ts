import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { loadProject } from '../../config/load';
import type { Project } from '../../config/project';
import { type Diagnostic, Log } from '../../support/diagnostics';
import { describeFailure } from '../../build/failure';
import { checkUnedited, publish } from './publish';
import { FolderSwap } from './swap';
import { readTree } from './tree';
import { runJobs } from '../../build/pool';
import type { ExtractionOrder } from '../../games/extractor';
import type { ExtractionJob } from './jobs';
import { offerNames } from './names';
import { openRom } from './open-rom';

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
  counts: Record<string, number>;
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
  const rom = openRom(root, project, options.rom, log);
  const extraction = rom.plan(log);
  if (!extraction) return undefined;

  const { folder, counts } = extraction;
  const { game, assetsDir } = project;
  const destination = { swap: new FolderSwap(resolve(root, folder)), folder, assetsDir, force };
  await destination.swap.recover();
  const tree = readTree(destination.swap.folder);
  if (!checkUnedited(tree, destination, log)) return undefined;

  const existing = (path: string) =>
    !force && tree.get(path)?.origin === 'unknown' ? tree.get(path)?.bytes : undefined;
  const run = randomUUID();
  const runGameJobs: ExtractionOrder['runJobs'] = (jobs) =>
    runJobs(
      { module: require.resolve('./jobs'), name: 'runJob' },
      { ...jobs, input: (i): ExtractionJob => ({ game, root, run, input: jobs.input(i) }) },
    );
  const product = await extraction.produce({ existing, runJobs: runGameJobs, onProgress }, log);
  const written = await publish(product, destination, log);
  if (written === undefined) return undefined;

  const mismatches = extraction.mismatches(product);
  const allowed = project.extract.allowMismatch;
  const hint = allowed
    ? undefined
    : 'if the ROM is a mod, "extract: { allowMismatch: true }" in audio.yml accepts this';
  for (const item of mismatches)
    log.add({ severity: allowed ? 'warning' : 'error', code: 'extract-mismatch', hint, ...item });

  return {
    input: rom.path,
    folder,
    counts,
    written,
    namesWritten: offerNames(root, project.xmlDir, extraction.nameFiles(), options.writeXml ?? false, log),
    mismatches: mismatches.length,
  };
}
