import { projectOf } from '../config/resolve';
import { Log } from '../diagnostics';
import { printBuild } from '../engine/console';
import { readSetup } from '../engine/setup';
import { AfterCommand } from '../engine/watch/after-command';
import { watch } from '../engine/watch/watcher';

export interface WatchCommandOptions {
  version?: string;
  defines?: Record<string, string>;
  explain?: boolean;
  /** A shell command to run, in the decomp's root, after each good rebuild. */
  command?: string;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Watches until the process is told to stop. The command line and the executor both come here. */
export async function watchCommand(root: string, options: WatchCommandOptions): Promise<boolean> {
  const { version, defines, explain, command } = options;
  // No edit to a source can mend a wrong version, so that ends the command; a broken config does not.
  const setup = readSetup(root, new Log());
  if (setup) projectOf(setup.config, version);

  const stop = new AbortController();
  const abort = () => stop.abort();
  for (const signal of STOP_SIGNALS) process.once(signal, abort);
  const after = command ? new AfterCommand(command, root) : undefined;
  stop.signal.addEventListener('abort', () => after?.stop());
  let first = true;
  try {
    await watch(root, {
      version,
      defines,
      signal: stop.signal,
      onBuild(result) {
        printBuild(result, root, { explain });
        if (first) process.stdout.write('watching for changes; Ctrl-C ends it\n');
        first = false;
        if (result.ok && !stop.signal.aborted) after?.request();
      },
    });
  } finally {
    abort();
    for (const signal of STOP_SIGNALS) process.off(signal, abort);
  }
  return true;
}
