import { mkdirSync, renameSync, rmdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Project } from '../config/project';
import { Fault } from '../support/diagnostics';
import { errorCode, readOwn, replaceFile, statOf, withFolder, withRetries, writingTo } from './files';
import { stateDirOf } from './folders';
import type { BuildResult } from './result';
import { ABSENT, type FileHashes } from './file-hashes';
import { folded } from '../games/pipeline/case-clashes';

export interface Output {
  path: string;
  hash: string;
  bytes: Uint8Array;
  /** Its hash after the last good build. */
  previousHash?: string;
}

export interface Publication {
  /** Outputs that were made or restored in this build. */
  outputs: Output[];
  /** Every path that this build's stages make. */
  declared: Set<string>;
  /** Whether a file that is not declared is of a kind that a stage of this build makes. */
  mayRemove(path: string): boolean;
}

/**
 * The outputs that are ours to delete, one per line, below the output folder. The list is plain text
 * apart from the state, so that orphans are still known after an upgrade, damage or a kill.
 */
class Ledger {
  readonly paths: Set<string>;
  private readonly file: string;
  private readonly prefix: string;

  constructor(hashes: FileHashes, project: Project) {
    this.file = hashes.fullPath(`${stateDirOf(project.buildDir)}/outputs.txt`);
    this.prefix = `${project.outputDir}/`;
    const lines = readOwn(this.file)?.toString().split('\n') ?? [];
    const safe = lines.filter((line) => line !== '' && !/(^|[/\\])\.\.[/\\]|\0/.test(line));
    this.paths = new Set(safe.map((line) => this.prefix + line));
  }

  save(): void {
    replaceFile(this.file, [...this.paths].map((path) => `${path.slice(this.prefix.length)}\n`).join(''));
  }
}

function removeWithEmptyFolders(hashes: FileHashes, path: string, outputDir: string): void {
  const target = hashes.fullPath(path);
  if (statOf(target)?.isFile()) writingTo(path, () => withRetries(() => rmSync(target, { force: true })));
  // The Makefile expects the top folders, such as samples/, to stay.
  for (
    let folder = posix.dirname(path);
    posix.dirname(folder).length > outputDir.length;
    folder = posix.dirname(folder)
  ) {
    try {
      rmdirSync(hashes.fullPath(folder));
    } catch {
      return;
    }
  }
}

function moveIntoPlace(aside: string, target: string, bytes: Uint8Array): void {
  try {
    withFolder(target, () => withRetries(() => renameSync(aside, target)));
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    replaceFile(target, bytes);
  }
}

/** Writes every file aside before it moves any into place, so that a full disk leaves the old set whole. */
function writeAll(hashes: FileHashes, project: Project, outputs: Output[], written: string[]): void {
  const blocked = outputs.find(({ path }) => hashes.hashOf(path) === ABSENT && statOf(hashes.fullPath(path)));
  if (blocked)
    throw new Fault('file-access', 'something that is not a file is in the way of this output', {
      file: blocked.path,
    });

  const staging = hashes.fullPath(`${stateDirOf(project.buildDir)}/staging`);
  mkdirSync(staging, { recursive: true });
  try {
    outputs.forEach(({ path, bytes }, i) => writingTo(path, () => writeFileSync(`${staging}/${i}`, bytes)));
    outputs.forEach(({ path, hash, bytes }, i) => {
      writingTo(path, () => moveIntoPlace(`${staging}/${i}`, hashes.fullPath(path), bytes));
      written.push(path);
      hashes.wrote(path, hash);
    });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Where the disk ignores case, two outputs that differ only in that would overwrite each other. */
function checkCase(hashes: FileHashes, project: Project, declared: Set<string>): void {
  if (!statOf(hashes.fullPath(`${stateDirOf(project.buildDir)}/.GITIGNORE`))) return;
  const byName = new Map<string, string>();
  for (const path of declared) {
    const other = byName.get(folded(path));
    const hint = 'rename the source of one of them';
    if (other)
      throw new Fault(
        'source-case',
        `on this disk this output and ${other} are one file`,
        { file: path },
        { hint },
      );
    byName.set(folded(path), path);
  }
}

/**
 * Brings the output folder in line with a good build. A file whose bytes stay the same is not touched.
 * Each change is noted in `done` as it is made, so that it is known even if a later one fails.
 */
export function publish(
  hashes: FileHashes,
  project: Project,
  { outputs, declared, mayRemove }: Publication,
  done: Pick<BuildResult, 'written' | 'removed'>,
): void {
  checkCase(hashes, project, declared);
  const ledger = new Ledger(hashes, project);
  const unlisted = [...declared].filter((path) => !ledger.paths.has(path));
  for (const path of unlisted) ledger.paths.add(path);
  if (unlisted.length > 0) ledger.save();

  // Orphans go first: where the disk ignores case, a renamed output and its orphan are one file.
  const removed = [...ledger.paths].filter((path) => !declared.has(path) && mayRemove(path));
  for (const path of removed) {
    removeWithEmptyFolders(hashes, path, project.outputDir);
    ledger.paths.delete(path);
    done.removed.push(path);
  }
  if (removed.length > 0) {
    ledger.save();
    for (const { path } of outputs) hashes.forget(path);
  }

  const changed: Output[] = [];
  for (const output of outputs) {
    const { path, hash, previousHash = hash } = output;
    if (hashes.hashOf(path) !== hash) {
      changed.push(output);
    } else if (previousHash !== hash) {
      // Someone else put the new bytes there, perhaps with an old time, and make would not relink.
      utimesSync(hashes.fullPath(path), new Date(), new Date());
      hashes.wrote(path, hash);
    }
  }
  if (changed.length > 0) writeAll(hashes, project, changed, done.written);
}
