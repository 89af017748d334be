import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';

const WORKER_SCRIPT = join(__dirname, 'pool-worker.js');
const MOST_WORKERS = 7;
/** A worker gets no new job while this thread runs one of its own, so each holds a few in reserve. */
const JOBS_IN_RESERVE = 6;

/** A function that a module exports. Its input and result cross threads, so both are plain data. */
export interface JobFunction {
  /** As `require.resolve` gives it. */
  module: string;
  name: string;
}

export interface JobMessage {
  index: number;
  value?: unknown;
  failure?: Error;
}

export interface PoolOptions<Input, Result> {
  count: number;
  /** Called when a thread is ready for the job, so that few inputs are in memory. `undefined` skips it. */
  input(index: number): Input | undefined;
  done(index: number, result: Result): void;
  /** A guess at the work on one thread, in milliseconds. Small work does not pay for starting a worker. */
  estimate: number;
}

/** What a worker costs before it is of use. */
const WORKER_START_MS = 100;

function workerCount({ count, estimate }: { count: number; estimate: number }): number {
  if (!existsSync(WORKER_SCRIPT)) return 0;
  return Math.min(
    availableParallelism() - 1,
    MOST_WORKERS,
    count - 1,
    Math.floor(estimate / WORKER_START_MS),
  );
}

/** Runs jobs in order on this thread and on as many workers as pay off. Put the longest jobs first. */
export async function runJobs<Input, Result>(job: JobFunction, options: PoolOptions<Input, Result>) {
  const threads = workerCount(options) + 1;
  let next = 0;
  let outstanding = 0;
  let failure: unknown;
  let wake = () => {};

  const take = () => {
    while (next < options.count && !failure) {
      const index = next++;
      const input = options.input(index);
      if (input !== undefined) return { index, input };
    }
    return undefined;
  };
  const fail = (error: unknown) => {
    failure ??= error;
    wake();
  };

  const startWorker = (): Worker => {
    const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
    const worker = new Worker(WORKER_SCRIPT, { workerData: job });
    let held = 0;
    const feed = () => {
      // Near the end a reserve would leave the other threads idle.
      while (held < Math.min(JOBS_IN_RESERVE, (options.count - next) / (2 * threads))) {
        const taken = take();
        if (!taken) return;
        held++;
        outstanding++;
        worker.postMessage({ index: taken.index, value: taken.input } satisfies JobMessage);
      }
    };
    worker.on('error', fail).on('message', (message: JobMessage | 'ready') => {
      try {
        if (message !== 'ready') {
          held--;
          outstanding--;
          if (message.failure) throw message.failure;
          options.done(message.index, message.value as Result);
        }
        feed();
        wake();
      } catch (error) {
        fail(error);
      }
    });
    return worker;
  };

  const workers = Array.from({ length: threads - 1 }, startWorker);
  try {
    for (let taken = take(); taken; taken = take()) {
      const run = require(job.module)[job.name] as (input: Input) => Result | Promise<Result>;
      options.done(taken.index, await run(taken.input));
      if (next < options.count) await new Promise(setImmediate);
    }
    while (outstanding > 0 && !failure) await new Promise<void>((resolve) => (wake = resolve));
    if (failure) throw failure;
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
