import type { Project } from '../config/project';
import type { Pipeline } from '../games/pipeline/pipeline';
import type { Product, SampleStep, Step } from '../games/pipeline/step';
import { type Diagnostic, Fault, Log } from '../support/diagnostics';
import { encodingCost } from './encoding-cost';
import { describeFailure } from './failure';
import { statOf } from './files';
import { hashOf } from './hash';
import type { SampleJob, SampleResult } from './sample-job';
import { changedRead, staleBecause } from './staleness';
import type { StepRecord, StoredResult } from './record';
import type { Store } from './store';
import type { HashedFile, FileHashes } from './file-hashes';
import type { Recording, View } from './view';
import { now } from './clock';

/** What became of one step. Without a record it failed, or a failed step stood in its way. */
export interface Outcome {
  step: Step;
  action: 'kept' | 'restored' | 'built';
  reason?: string;
  record?: StepRecord;
  /** The outputs, unless they are on disk already. */
  contents?: Uint8Array[];
  diagnostics: Diagnostic[];
}

export interface RunnerContext {
  pluginHash: string;
  project: Project;
  pipeline: Pipeline;
  hashes: FileHashes;
  view: View;
  store: Store;
  /** The last good build's record of a step, or why there is none to go by. */
  previous(step: Step): StepRecord | string;
  /** A result from somewhere else, which is still to be checked against the files that it read. */
  recall(step: Step, key: string): StoredResult | undefined;
  signal?: AbortSignal;
  onProgress?(kind: Step['kind'], done: number, total: number): void;
}

interface Pending {
  step: Step;
  reason: string;
  settingsHash: string;
}

type Started = Pending & { key: string; sourceHash?: string };

/** How long steps may follow one another before a signal gets its turn. */
const LONGEST_RUN_MS = 50;

/** Of the messages of a step that lacked a failed step's output, those that are its own doing. */
function ownErrors(diagnostics: Diagnostic[], blockedBy: string[], pipeline: Pipeline): Diagnostic[] {
  return diagnostics.filter(
    (item) =>
      item.severity === 'error' &&
      !blockedBy.some((path) => item.message.includes(path)) &&
      !pipeline.followsFromLack?.(item, blockedBy),
  );
}

/** The macros that a step's result depends on. If no preprocessor said which, it could be any. */
function macrosUsed({ macros }: Step, used: Set<string> | undefined): StepRecord['macros'] {
  if (!macros || !used) return macros;
  // A key may have parameters after the name.
  return Object.fromEntries(Object.entries(macros).filter(([key]) => used.has(key.split('(')[0])));
}

/** Brings steps up to date in memory: each is kept, restored or built, in that order of preference. */
export class Runner {
  readonly outcomes = new Map<string, Outcome>();
  private lastPause = now();

  constructor(private readonly context: RunnerContext) {}

  /** Runs steps that do not depend on one another. */
  async run(steps: readonly Step[]): Promise<void> {
    const pending = steps.flatMap((step) => this.guarded(step, () => this.examine(step)) ?? []);
    await this.encode(pending.filter(({ step }) => step.kind === 'sample'));
    const others = pending.filter(({ step }) => step.kind !== 'sample');
    for (const [i, item] of others.entries()) {
      this.guarded(item.step, () => this.make(item));
      this.context.onProgress?.(item.step.kind, i + 1, others.length);
      if (this.context.signal) await this.heed(this.context.signal);
    }
  }

  private async heed(signal: AbortSignal): Promise<void> {
    if (now() - this.lastPause < LONGEST_RUN_MS) return;
    await new Promise(setImmediate);
    this.lastPause = now();
    signal.throwIfAborted();
  }

  private guarded<T>(step: Step, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.settle({ step, action: 'built', diagnostics: [describeFailure(error, step.source)] });
      return undefined;
    }
  }

  private settle(outcome: Outcome): undefined {
    this.outcomes.set(outcome.step.id, outcome);
    this.context.view.add(outcome.step, outcome.record, outcome.contents);
  }

  private examine(step: Step): Pending | undefined {
    const macroNames = step.macros && Object.keys(step.macros).sort();
    const settingsHash = hashOf(
      JSON.stringify([step.outputs, step.settings, macroNames, this.context.project.allow]),
    );
    const record = this.context.previous(step);
    if (typeof record === 'string') return { step, settingsHash, reason: record };
    const reason = staleBecause(record, step, settingsHash, this.context);
    if (reason) return { step, settingsHash, reason };
    return this.settle({ step, action: 'kept', record, diagnostics: record.diagnostics });
  }

  private readSource(path: string): HashedFile {
    const source = this.context.hashes.readOnce(path);
    if (!source) throw new Fault('file-missing', 'the file was removed during the build', { file: path });
    return source;
  }

  /** Restores the step if it can, and otherwise gives it back with its key. */
  private start(item: Pending, source?: HashedFile): Started | undefined {
    const { step, reason, settingsHash } = item;
    const key = hashOf(
      [this.context.pluginHash, step.id, settingsHash, step.source, source?.hash].join('\n'),
    );
    const stored = this.context.recall(step, key);
    if (!stored || changedRead(stored.record, step, this.context.view))
      return { ...item, key, sourceHash: source?.hash };
    return this.settle({
      step,
      action: 'restored',
      reason,
      ...stored,
      diagnostics: stored.record.diagnostics,
    });
  }

  private finish(
    item: Started,
    product: Product | undefined,
    diagnostics: Diagnostic[],
    recording?: Recording,
  ) {
    const { step, reason, key, settingsHash, sourceHash } = item;
    const outcome = { step, action: 'built', reason } as const;
    if (recording?.blockedBy.length) {
      return this.settle({
        ...outcome,
        diagnostics: ownErrors(diagnostics, recording.blockedBy, this.context.pipeline),
      });
    }
    const failed = diagnostics.some(({ severity }) => severity === 'error');
    if (failed) return this.settle({ ...outcome, diagnostics });
    if (!product) throw new Error('a step failed without saying why');

    const contents = product.outputs.map((output) =>
      typeof output === 'string' ? Buffer.from(output) : output,
    );
    const record: StepRecord = {
      id: step.id,
      key,
      settingsHash,
      source: step.source,
      sourceHash,
      reads: recording?.reads ?? {},
      outputs: Object.fromEntries(step.outputs.map((path, i) => [path, hashOf(contents[i])])),
      macros: macrosUsed(step, recording?.usedMacros),
      facts: product.facts,
      factsHash: product.facts === undefined ? undefined : hashOf(JSON.stringify(product.facts)),
      diagnostics,
    };
    if (step.stored) this.context.store.put({ record, contents });
    return this.settle({ ...outcome, record, contents, diagnostics });
  }

  private make(item: Pending): void {
    const { step } = item;
    const source = step.source === undefined ? undefined : this.readSource(step.source);
    const started = this.start(item, source);
    if (!started || step.kind === 'sample') return;
    const recording = this.context.view.record(step.stage);
    const log = new Log(this.context.project.allow);
    const product = log.attempt(() =>
      step.source === undefined
        ? step.run(recording.reader, log)
        : source && step.run(source.file, recording.reader, log),
    );
    this.finish(started, product, log.items, recording);
  }

  private async encode(samples: Pending[]): Promise<void> {
    if (samples.length === 0) return;
    const queue = samples.map((item) => {
      const { settings, source: path } = item.step as SampleStep;
      const size = statOf(this.context.hashes.fullPath(path))?.size ?? 0;
      return { item, path, settings, cost: encodingCost(item.step as SampleStep, size) };
    });
    queue.sort((a, b) => b.cost - a.cost);

    const { game, allow } = this.context.project;
    const started: (Started | undefined)[] = [];
    let done = 0;
    const advance = () => this.context.onProgress?.('sample', ++done, queue.length);
    const { runJobs } = require('./pool') as typeof import('./pool');
    await runJobs<SampleJob, SampleResult>(
      { module: require.resolve('./sample-job'), name: 'runSampleJob' },
      {
        count: queue.length,
        signal: this.context.signal,
        estimate: queue.reduce((sum, { cost }) => sum + cost, 0),
        input: (i) => {
          const { item, path, settings } = queue[i];
          const job = this.guarded(item.step, () => {
            const source = this.readSource(path);
            started[i] = this.start(item, source);
            return started[i] && { game, allow, file: source.file, settings };
          });
          if (!job) advance();
          return job;
        },
        done: (i, { product, diagnostics }) => {
          const item = started[i] as Started;
          this.guarded(item.step, () => this.finish(item, product, diagnostics));
          advance();
        },
      },
    );
  }
}
