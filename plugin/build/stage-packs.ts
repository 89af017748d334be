import { Fault } from '../support/diagnostics';
import { readOwn, overwriteOwn } from './files';
import { packPathOf } from './folders';
import { decodePack, encodePack, isIntact } from './pack';
import type { Outcome } from './runner';
import type { Stage } from '../games/pipeline/stages';
import type { StoredResult } from './record';
import type { FileHashes } from './file-hashes';

/** The files through which a stage's results go into Nx's cache and come back from it. */
export class StagePacks {
  private readonly loaded = new Map<Stage, Map<string, StoredResult>>();

  constructor(
    private readonly hashes: FileHashes,
    private readonly buildDir: string,
  ) {}

  get(stage: Stage, key: string): StoredResult | undefined {
    let results = this.loaded.get(stage);
    if (!results) {
      results = new Map(decodePack(readOwn(this.pathOf(stage))).map((result) => [result.record.key, result]));
      this.loaded.set(stage, results);
    }
    const result = results.get(key);
    return result && isIntact(result) ? result : undefined;
  }

  write(stage: Stage, outcomes: readonly Outcome[]): void {
    const results = outcomes.flatMap(({ step, record, contents }) =>
      step.stage === stage && record
        ? [{ record, contents: contents ?? step.outputs.map((path) => this.read(path)) }]
        : [],
    );
    results.sort((a, b) => (a.record.id < b.record.id ? -1 : 1));
    overwriteOwn(this.pathOf(stage), encodePack(results));
  }

  private read(path: string): Uint8Array {
    const found = this.hashes.read(path);
    if (!found)
      throw new Fault('file-access', 'another program removed this output during the build', { file: path });
    return found.file.bytes;
  }

  private pathOf(stage: Stage): string {
    return this.hashes.fullPath(packPathOf(this.buildDir, stage));
  }
}
