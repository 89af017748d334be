import { readFileSync } from 'node:fs';
import type { PreTasksExecution } from '@nx/devkit';

/*
 * When a target lacks the configuration that `-c` names, Nx runs its default one without a word, and tells the
 * task nothing. So we look at Nx's own command line. Linux shows it to a child process for free. Elsewhere it
 * takes a hook, for which Nx starts one more process on every run.
 */

/** Nx recomputes its project graph when a variable changes, unless it has a prefix such as `BUILD_`. */
const REQUESTED = 'BUILD_N64_AUDIO_CONFIGURATION';
/** Between Nx and a task there can be a shell, or a process that holds a terminal. */
const MOST_ANCESTORS = 4;
const HAS_PROC = process.platform === 'linux';

/** The configuration that an `nx` command line names: `-c X`, `--configuration=X` or `project:target:X`. */
export function configurationIn(argv: readonly string[]): string {
  const args = argv.slice(2, argv.includes('--') ? argv.indexOf('--') : undefined);
  for (const [i, arg] of args.entries()) {
    const [, flag, value] = /^(-c|--c|--configuration)(?:=(.*))?$/.exec(arg) ?? [];
    if (flag) return value ?? args[i + 1] ?? '';
  }
  const task = args[0] === 'run' ? args.slice(1).find((arg) => !arg.startsWith('-')) : args[0];
  return task?.split(':').slice(2).join(':') ?? '';
}

/** The arguments of the nearest `nx` above this process, as its own `process.argv` has them. */
function argvOfNx(): string[] {
  try {
    for (let pid = process.ppid, left = MOST_ANCESTORS; left > 0; left--) {
      const [program, ...args] = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
      const script = args.findIndex((arg) => !arg.startsWith('-'));
      if (/(^|\/)nx(\.js)?$/.test(args[script])) return [program, ...args.slice(script, -1)];
      pid = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    }
  } catch {
    // No `nx` command started this task, so nobody typed a configuration.
  }
  return [];
}

/** What followed `-c` in the command that started this task, or an empty string. */
export function requestedConfiguration(): string {
  return HAS_PROC ? configurationIn(argvOfNx()) : (process.env[REQUESTED] ?? '');
}

const passOnConfiguration: PreTasksExecution = (_options, { argv }) => {
  process.env[REQUESTED] = configurationIn(argv);
};

export const commandLineHook = HAS_PROC ? undefined : passOnConfiguration;
