import { overridesOf } from '../../config/compiler-flags';
import type { WatchOptions } from '../../config/options/watch';
import { projectOf } from '../../config/resolve';
import { Fault, Log } from '../../support/diagnostics';
import { printBuild } from '../../build/console';
import type { Overrides } from '../../build/result';
import { readSetup } from '../../build/setup';
import { AfterCommand } from '../../build/watch/after-command';
import { watch } from '../../build/watch/watcher';

const previews = () => require('../report/preview') as typeof import('../report/preview');

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Says that the macros are make's, and which of the command line's own options that overrules. */
function makeNotice(own: Overrides, used: Overrides | undefined): string | undefined {
  if (!used) return undefined;
  const lost = Object.entries(own.defines ?? {})
    .filter(([name, value]) => used.defines?.[name] !== value)
    .map(([name]) => name);
  if (own.abi && own.abi !== used.abi) lost.push('--abi');
  const notice = 'building with the macros that make last passed';
  return lost.length > 0
    ? `${notice}, and so without your ${lost.join(', ')}: pass that to make too`
    : notice;
}

/** Watches until the process is told to stop. The command line and the executor both come here. */
export async function watchCommand(root: string, options: WatchOptions): Promise<boolean> {
  const { version, explain, command, port } = options;
  const own = overridesOf(options);
  // No edit to a source can mend a wrong version, so that ends the command; a broken config does not.
  const setup = readSetup(root, new Log());
  if (setup) projectOf(setup.config, version);
  if (port !== undefined && !options.preview) throw new Fault('usage', '--port goes with --preview');
  const preview = options.preview ? await previews().startPreview(root, port) : undefined;

  const stop = new AbortController();
  const abort = () => stop.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, abort);
  const after = command ? new AfterCommand(command, root) : undefined;
  let afterStopped: Promise<void> | undefined;
  stop.signal.addEventListener('abort', () => {
    afterStopped = after?.stop();
    preview?.stop();
  });
  let first = true;
  let lastNotice: string | undefined;
  try {
    await watch(root, {
      version,
      ...own,
      signal: stop.signal,
      onBuild(result, edited) {
        const notice = makeNotice(own, result.fromMake);
        if (notice && notice !== lastNotice) process.stdout.write(`${notice}\n`);
        lastNotice = notice;
        printBuild(result, root, { explain, quiet: !edited });
        if (first && preview) process.stdout.write(`preview: ${preview.url}\n`);
        if (first) process.stdout.write('watching for changes; Ctrl-C ends it\n');
        first = false;
        if (stop.signal.aborted) return;
        // Running the command for outputs that it has itself changed would never end.
        if (result.ok && edited) after?.request();
        preview?.show(result);
      },
    });
  } finally {
    abort();
    await afterStopped;
    for (const signal of STOP_SIGNALS) process.off(signal, abort);
  }
  return true;
}
