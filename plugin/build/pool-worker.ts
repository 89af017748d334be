import { parentPort, workerData } from 'node:worker_threads';
import type { JobFunction, JobMessage } from './pool';

const job = workerData as JobFunction;
const run = require(job.module)[job.name] as (input: unknown) => unknown;
const reply = (message: JobMessage | 'ready') => parentPort?.postMessage(message);

parentPort?.on('message', async ({ index, value }: JobMessage) => {
  try {
    reply({ index, value: await run(value) });
  } catch (error) {
    reply({ index, failure: error instanceof Error ? error : new Error(String(error)) });
  }
});
reply('ready');
