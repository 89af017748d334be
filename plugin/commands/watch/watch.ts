import { parseDefines } from '../../config/defines';
import type { WatchOptions } from '../../config/options/watch';
import { projectOf } from '../../config/resolve';
import { Fault, Log } from '../../support/diagnostics';
import { printBuild } from '../../build/console';
import { readSetup } from '../../build/setup';
import { AfterCommand } from '../../build/watch/after-command';
import { watch } from '../../build/watch/watcher';

const previews = () => require('../report/preview') as typeof import('../report/preview');

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Watches until the process is told to stop. The command line and the executor both come here. */
export async function watchCommand(root: string, options: WatchOptions): Promise<boolean> {
  const { version, explain, command, port } = options;
  const defines = parseDefines(options.define);
  // No edit to a source can mend a wrong version, so that ends the command; a broken config does not.
  const setup = readSetup(root, new Log());
  if (setup) projectOf(setup.config, version);
  if (port !== undefined && !options.preview) throw new Fault('usage', '--port goes with --preview');
  const preview = options.preview ? await previews().startPreview(root, port) : undefined;

  const stop = new AbortController();
  const abort = () => stop.abort();
  for (const signal of STOP_SIGNALS) process.once(signal, abort);
  const after = command ? new AfterCommand(command, root) : undefined;
  stop.signal.addEventListener('abort', () => {
    after?.stop();
    preview?.stop();
  });
  let first = true;
  try {
    await watch(root, {
      version,
      defines,
      signal: stop.signal,
      onBuild(result) {
        printBuild(result, root, { explain });
        if (first && preview) process.stdout.write(`preview: ${preview.url}\n`);
        if (first) process.stdout.write('watching for changes; Ctrl-C ends it\n');
        first = false;
        if (stop.signal.aborted) return;
        if (result.ok) after?.request();
        preview?.show(result);
      },
    });
  } finally {
    abort();
    for (const signal of STOP_SIGNALS) process.off(signal, abort);
  }
  return true;
}
