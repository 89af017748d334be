import type { Project } from '../config/project';
import { outputDirOf } from '../config/resolve';
import { Fault, type FileReader, namesIn, normalizePath } from '../support/diagnostics';
import { listFolder } from './files';
import type { Source } from './sources';
import { type Stage, stageNeeds } from './stages';
import type { Step, StepRecord } from './step';
import { ABSENT, type HashedFile, type Tracker } from './tracker';

interface Built {
  stage: Stage;
  /** Missing when the step that makes it failed. */
  hash?: string;
  /** Missing until it is read, when it is already on disk. */
  content?: HashedFile;
}

export interface Recording {
  reader: FileReader;
  reads: Record<string, string>;
  /** The outputs of failed steps that were asked for. */
  blockedBy: string[];
}

const BLOCKED = 'blocked';

/**
 * The files as a step sees them. The output folder holds only what this build made in the stages before,
 * so a leftover on disk can never reach a result.
 */
export class View {
  private readonly outputDir: string;
  private readonly built = new Map<string, Built>();
  /** Fonts name their bank by the copy of its XML that the Makefile puts among the outputs. */
  private readonly aliases = new Map<string, string>();

  constructor(
    private readonly tracker: Tracker,
    project: Project,
    sources: readonly Source[],
  ) {
    this.outputDir = `${outputDirOf(project)}/`;
    for (const { kind, output, path } of sources) {
      if (kind !== 'samplebank' && kind !== 'soundfont') continue;
      this.aliases.set(this.outputDir + output.replace(/\.o$/, '.xml'), path);
    }
  }

  /** Makes a step's outputs visible. Without a record they count as failed. */
  add({ stage, outputs }: Step, record?: StepRecord, contents?: Uint8Array[]): void {
    outputs.forEach((path, i) => {
      const hash = record?.outputs[path];
      const content = hash && contents ? { hash, file: { path, bytes: contents[i] } } : undefined;
      this.built.set(path, { stage, hash, content });
    });
  }

  hashOf(path: string, stage?: Stage): string {
    const source = this.aliases.get(path);
    // Messages and facts name the real file, so which file won is part of what was read.
    if (source) return `${this.tracker.hashOf(source)} ${source}`;
    if (!path.startsWith(this.outputDir)) return this.tracker.hashOf(path);
    const built = this.visible(path, stage);
    return built ? (built.hash ?? BLOCKED) : ABSENT;
  }

  /** A reader for one step of `stage`, or for any output without one, that notes what it is asked for. */
  record(stage?: Stage): Recording {
    const reads: Record<string, string> = Object.create(null);
    const blockedBy: string[] = [];
    const read = (name: string) => {
      const path = normalizePath(name);
      const source = this.aliases.get(path);
      const found =
        source || !path.startsWith(this.outputDir)
          ? this.tracker.read(source ?? path)
          : this.readBuilt(path, stage);
      const hash = found?.hash ?? ABSENT;
      reads[path] = source ? `${hash} ${source}` : hash;
      if (found || !this.visible(path, stage)) return found?.file;
      blockedBy.push(path);
      // With an empty header in place of a failed font's, a sequence can still report its own errors.
      return path.endsWith('.h') ? { path, bytes: new Uint8Array() } : undefined;
    };
    return { reader: { read, list: (folder) => this.list(normalizePath(folder)) }, reads, blockedBy };
  }

  private visible(path: string, stage?: Stage): Built | undefined {
    const built = this.built.get(path);
    return built && (!stage || stageNeeds(stage, built.stage)) ? built : undefined;
  }

  private readBuilt(path: string, stage?: Stage): HashedFile | undefined {
    const built = this.visible(path, stage);
    if (!built?.hash) return undefined;
    built.content ??= this.tracker.read(path);
    if (built.content?.hash === built.hash) return built.content;
    throw new Fault('file-access', 'another program changed this output during the build', { file: path });
  }

  private list(folder: string): string[] {
    const own = namesIn(folder, [...this.built.keys(), ...this.aliases.keys()]);
    if (`${folder}/`.startsWith(this.outputDir)) return own;
    return [...new Set([...own, ...listFolder(this.tracker.fullPath(folder))])];
  }
}
