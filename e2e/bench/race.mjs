// Timing builds beside one another.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, median } from './support.mjs';

/** Lets the daemon finish with the last run's file events, as it would between a person's commands. */
const PAUSE_MS = 1000;

export const time = (seconds) =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`;

/** The medians of several contestants that take turns, so that a busy machine slows all alike. */
export async function race(runs, contestants) {
  const entries = Object.entries(contestants).filter(([, contestant]) => contestant);
  const times = entries.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, [, { prepare, measure }]] of entries.entries()) {
      await prepare?.();
      await sleep(PAUSE_MS);
      times[i].push(await measure());
    }
  }
  return Object.fromEntries(entries.map(([name], i) => [name, median(times[i])]));
}

export function expecting(pattern, { seconds, output }) {
  if (!pattern.test(output)) throw new Error(`the run was not the case being timed (${pattern}):\n${output}`);
  return seconds;
}

export async function startWatch(decomp) {
  const child = spawn(process.execPath, [CLI, 'watch'], {
    cwd: decomp.root,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value ?? Promise.reject(new Error('watch ended'));
  while (!(await nextLine()).startsWith('watching'));
  return {
    /** From before the save until the rebuild reports, which is after all its objects are in place. */
    async secondsToRebuild(kind, source = decomp.typical(kind), output = source.output) {
      const written = () => statSync(join(decomp.root, decomp.project.outputDir, output)).mtimeMs;
      const [before, start] = [written(), performance.now()];
      decomp.edit(kind, source);
      await nextLine();
      const seconds = (performance.now() - start) / 1000;
      if (written() === before) throw new Error(`${output} was not rebuilt`);
      return seconds;
    },
    stop: () => child.kill('SIGINT') && once(child, 'exit'),
  };
}
