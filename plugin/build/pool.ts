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
  /** Ends the work. This thread then leaves long work to the workers, since it could hear nothing meanwhile. */
  signal?: AbortSignal;
}

/** What a worker costs before it is of use. */
const WORKER_START_MS = 100;

/** Work that is guessed to take longer than this could hold up a signal for a second. */
const LONG_WORK_MS = 150;

/** How many workers to start, and whether this thread runs jobs too. */
function threadsFor({
  count,
  estimate,
  signal,
}: Pick<PoolOptions<unknown, unknown>, 'count' | 'estimate' | 'signal'>) {
  if (!existsSync(WORKER_SCRIPT)) return { workerCount: 0, joins: true };
  const joins = !signal || estimate < LONG_WORK_MS;
  const helpers = Math.min(
    availableParallelism() - 1,
    MOST_WORKERS,
    count - 1,
    Math.floor(estimate / WORKER_START_MS),
  );
  return { workerCount: joins ? helpers : helpers + 1, joins };
}

/** Runs jobs in order on this thread and on as many workers as pay off. Put the longest jobs first. */
export async function runJobs<Input, Result>(job: JobFunction, options: PoolOptions<Input, Result>) {
  const { workerCount, joins } = threadsFor(options);
  const threads = workerCount + Number(joins);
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

  const abort = () => fail(options.signal?.reason);
  options.signal?.throwIfAborted();
  options.signal?.addEventListener('abort', abort);
  const workers = Array.from({ length: workerCount }, startWorker);
  try {
    for (let taken = joins ? take() : undefined; taken; taken = take()) {
      const run = require(job.module)[job.name] as (input: Input) => Result | Promise<Result>;
      options.done(taken.index, await run(taken.input));
      if (next < options.count) await new Promise(setImmediate);
    }
    while ((outstanding > 0 || next < options.count) && !failure)
      await new Promise<void>((resolve) => (wake = resolve));
    if (failure) throw failure;
  } finally {
    options.signal?.removeEventListener('abort', abort);
    for (const worker of workers) void worker.terminate();
  }
}
