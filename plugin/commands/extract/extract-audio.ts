import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { loadProject } from '../../config/load';
import type { Project } from '../../config/project';
import { type Diagnostic, Log, unsilenced } from '../../support/diagnostics';
import { describeFailure } from '../../build/failure';
import { amongSources } from './among-sources';
import { ownFolder } from './publish';
import { runJobs } from '../../build/pool';
import type { ExtractionOrder } from '../../games/extractor';
import type { ExtractionJob } from './jobs';
import { offerNames } from './names';
import { lacksFiles, openRom } from './open-rom';

export interface ExtractOptions {
  /** Default: the one in `audio.yml`. */
  version?: string;
  /** A ROM or a folder of segments, from the current folder. */
  rom?: string;
  /** Overwrites files that were edited. */
  force?: boolean;
  /** Writes only the files that do not exist, and reads no ROM if there are none. */
  missing?: boolean;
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

/** Extracts a version's audio into the game's folder for it. It neither prints nor throws. */
export async function extractAudio(root: string, options: ExtractOptions = {}): Promise<ExtractResult> {
  const log = new Log();
  const project = loadProject(root, log, options.version);
  let summary: ExtractSummary | undefined;
  try {
    summary = project && (await extractProject(resolve(root), project, options, log));
  } catch (error) {
    log.add(describeFailure(error));
  }
  const diagnostics = unsilenced(log.items, project?.silence);
  return { ok: !log.failed, diagnostics, summary };
}

async function extractProject(root: string, project: Project, options: ExtractOptions, log: Log) {
  const { force = false, missing = false, onProgress = () => {} } = options;
  if (missing && !lacksFiles(root, project)) return undefined;
  const rom = openRom(root, project, options.rom, log, missing);
  const extraction = rom.plan(log);
  if (!extraction) return undefined;

  const { folder, counts } = extraction;
  const { game, assetsDir } = project;
  const output = extraction.amongSources
    ? amongSources(root, folder, force)
    : await ownFolder(root, { folder, assetsDir, force }, log);
  if (!output) return undefined;

  const { existing } = output;
  const run = randomUUID();
  const runGameJobs: ExtractionOrder['runJobs'] = (jobs) =>
    runJobs(
      { module: require.resolve('./jobs'), name: 'runJob' },
      { ...jobs, input: (i): ExtractionJob => ({ game, root, run, input: jobs.input(i) }) },
    );
  const product = await extraction.produce({ existing, runJobs: runGameJobs, onProgress }, log);
  const written = await output.publish(product, log);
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
