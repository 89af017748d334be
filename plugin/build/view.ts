import { Fault, type FileReader, namesIn, normalizePath } from '../support/diagnostics';
import { listFolder } from './files';
import type { Stage, StagePlans } from '../games/pipeline/stages';
import type { Step } from '../games/pipeline/step';
import type { StepRecord } from './record';
import { ABSENT, type HashedFile, type FileHashes } from './file-hashes';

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
  /** The starting macros whose values were used. Missing if no preprocessor said. */
  usedMacros?: Set<string>;
}

const BLOCKED = 'blocked';

/**
 * The files as a step sees them. The output folder holds only what this build made in the stages before,
 * so a leftover on disk can never reach a result.
 */
export class View {
  private readonly outputDir: string;
  private readonly built = new Map<string, Built>();

  /** `aliases` has the paths that stand for another file. */
  constructor(
    private readonly hashes: FileHashes,
    outputDir: string,
    private readonly stages: StagePlans,
    private readonly aliases: ReadonlyMap<string, string>,
  ) {
    this.outputDir = `${outputDir}/`;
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
    const real = this.aliases.get(path);
    // Messages and facts name the real file, so which file won is part of what was read.
    if (real) return `${this.hashOf(real, stage)} ${real}`;
    if (!path.startsWith(this.outputDir)) return this.hashes.hashOf(path);
    const built = this.visible(path, stage);
    return built ? (built.hash ?? BLOCKED) : ABSENT;
  }

  /** A reader for one step of `stage`, or for any output without one, that notes what it is asked for. */
  record(stage?: Stage): Recording {
    const read = (name: string) => {
      const path = normalizePath(name);
      const real = this.aliases.get(path) ?? path;
      const found = real.startsWith(this.outputDir) ? this.readBuilt(real, stage) : this.hashes.read(real);
      const hash = found?.hash ?? ABSENT;
      recording.reads[path] = real === path ? hash : `${hash} ${real}`;
      if (found || !this.visible(real, stage)) return found?.file;
      recording.blockedBy.push(path);
      // With an empty header in place of one that failed, a step can still report its own errors.
      return path.endsWith('.h') ? { path, bytes: new Uint8Array() } : undefined;
    };
    const usedMacros = (names: Iterable<string>) => {
      recording.usedMacros ??= new Set();
      for (const name of names) recording.usedMacros.add(name);
    };
    const list = (folder: string) => this.list(normalizePath(folder));
    const recording: Recording = {
      reader: { read, list, usedMacros },
      reads: Object.create(null),
      blockedBy: [],
    };
    return recording;
  }

  private visible(path: string, stage?: Stage): Built | undefined {
    const built = this.built.get(path);
    return built && (!stage || this.stages[stage].needs.includes(built.stage)) ? built : undefined;
  }

  private readBuilt(path: string, stage?: Stage): HashedFile | undefined {
    const built = this.visible(path, stage);
    if (!built?.hash) return undefined;
    built.content ??= this.hashes.read(path);
    if (built.content?.hash === built.hash) return built.content;
    throw new Fault('file-access', 'another program changed this output during the build', { file: path });
  }

  private list(folder: string): string[] {
    const own = namesIn(folder, [...this.built.keys(), ...this.aliases.keys()]);
    if (`${folder}/`.startsWith(this.outputDir)) return own;
    return [...new Set([...own, ...listFolder(this.hashes.fullPath(folder))])];
  }
}
