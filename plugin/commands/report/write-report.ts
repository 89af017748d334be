import { resolve } from 'node:path';
import type { Project } from '../../config/project';
import type { Diagnostic } from '../../support/diagnostics';
import type { Assets } from '../../games/pipeline/assets';
import { makePrivateFolder } from '../../build/files';
import { stateDirOf } from '../../build/folders';
import { hashOf } from '../../build/hash';
import { withLock } from '../../build/lock';
import { pluginHash } from '../../build/plugin-hash';
import { FileHashes } from '../../build/file-hashes';
import { GAMES } from '../../games';
import type { Describe } from '../../games/reporter';
import { MOST_MESSAGES } from '../../report/limits';
import type { Report } from '../../report/model';
import { pageHtml } from '../../report/page';
import { Collector } from './collect';
import { DetailCache, readDetails } from './detail-cache';
import { reportDirOf, ReportFolder } from './report-folder';

/** A good build whose outputs are on disk. It is plain data, so that it can go to another process. */
export interface ReportJob {
  root: string;
  project: Project;
  assets: Assets;
  diagnostics: Diagnostic[];
}

export interface WrittenReport {
  folder: string;
  /** The hash of the page. */
  revision: string;
  /** The assets that were looked at again, each as its kind and source. */
  redone: string[];
}

type OnProgress = (done: number, total: number) => void;

let loadedCode: string | undefined;

async function update(job: ReportJob, cachePath: string, onProgress?: OnProgress): Promise<WrittenReport> {
  const { root, project, assets } = job;
  const game = GAMES[project.game];
  const stored = readDetails(cachePath, (loadedCode ??= pluginHash()));
  const hashes = new FileHashes(root, stored.fingerprints);
  const folder = new ReportFolder(reportDirOf(root, project.buildDir));
  const collector = new Collector(game.reporter(), project, assets, hashes);
  const cache = new DetailCache(stored, folder, collector.stateOf);

  const { banks, fonts, sequences, specs } = collector.inventory;
  const total = collector.samples.length + banks.length + fonts.length + sequences.length;
  let done = 0;
  const each = async <Item>(list: Describe<Item>[]) => {
    const items: Item[] = [];
    for (const describe of list) {
      items.push(await describe(cache));
      onProgress?.(++done, total);
      // The lock's heartbeat needs the event loop.
      await new Promise(setImmediate);
    }
    return items;
  };
  const report: Report = {
    game: project.game,
    title: game.title,
    version: project.version,
    messages: job.diagnostics.slice(-MOST_MESSAGES),
    memory: game.budgets().picture(assets, project),
    specs,
    samples: await each(collector.samples),
    banks: await each(banks),
    fonts: await each(fonts),
    sequences: await each(sequences),
  };
  const html = pageHtml(report);
  folder.finish(html, cache.chunks);
  cache.save(cachePath, hashes.seen);
  return { folder: folder.path, revision: hashOf(html), redone: cache.redone };
}

/** Brings `<buildDir>/audio-report` up to date, looking again only at the assets that changed. */
export async function writeReport(job: ReportJob, onProgress?: OnProgress): Promise<WrittenReport> {
  const stateDir = resolve(job.root, stateDirOf(job.project.buildDir));
  makePrivateFolder(stateDir);
  // Not the build's lock, which would make a save wait for the report.
  return withLock(`${stateDir}/report-lock`, () => update(job, `${stateDir}/report`, onProgress));
}
