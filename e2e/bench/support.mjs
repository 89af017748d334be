import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPO = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(REPO, 'dist/plugin/cli/main.js');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const scratch = [];
process.once('exit', () => scratch.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder that is removed when the benchmark ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'n64-bench-'));
  scratch.push(folder);
  return folder;
}

/** A copy keeps the modes of its source, which may be read-only. */
export function copyWritable(from, to) {
  cpSync(from, to, { recursive: true });
  for (const name of ['', ...readdirSync(to, { recursive: true })]) chmodSync(join(to, name), 0o755);
  return to;
}

/** Runs a command, and gives its wall-clock time with what it printed. */
export function timed(command, args, options) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return { seconds: (performance.now() - start) / 1000, output: stdout + stderr };
}
