import { Fault } from '../support/diagnostics';
import { readOwn, overwriteOwn } from './files';
import { packPathOf } from './folders';
import { decodePack, encodePack, isIntact } from './pack';
import type { Outcome } from './runner';
import type { Stage } from './stages';
import type { Entry } from './step';
import type { Tracker } from './tracker';

/** The files through which a stage's results go into Nx's cache and come back from it. */
export class StagePacks {
  private readonly loaded = new Map<Stage, Map<string, Entry>>();

  constructor(
    private readonly tracker: Tracker,
    private readonly buildDir: string,
  ) {}

  get(stage: Stage, key: string): Entry | undefined {
    let entries = this.loaded.get(stage);
    if (!entries) {
      entries = new Map(decodePack(readOwn(this.pathOf(stage))).map((entry) => [entry.record.key, entry]));
      this.loaded.set(stage, entries);
    }
    const entry = entries.get(key);
    return entry && isIntact(entry) ? entry : undefined;
  }

  write(stage: Stage, outcomes: readonly Outcome[]): void {
    const entries = outcomes.flatMap(({ step, record, contents }) =>
      step.stage === stage && record
        ? [{ record, contents: contents ?? step.outputs.map((path) => this.read(path)) }]
        : [],
    );
    entries.sort((a, b) => (a.record.id < b.record.id ? -1 : 1));
    overwriteOwn(this.pathOf(stage), encodePack(entries));
  }

  private read(path: string): Uint8Array {
    const found = this.tracker.read(path);
    if (!found)
      throw new Fault('file-access', 'another program removed this output during the build', { file: path });
    return found.file.bytes;
  }

  private pathOf(stage: Stage): string {
    return this.tracker.fullPath(packPathOf(this.buildDir, stage));
  }
}
