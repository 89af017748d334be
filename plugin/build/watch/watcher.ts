import { join, relative, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CONFIG_PATHS } from '../../config/resolve';
import { Fault, normalizePath } from '../../support/diagnostics';
import { Builder } from '../build';
import { withProgress } from '../console';
import { readOwn } from '../files';
import type { BuildOptions, BuildResult } from '../result';
import { pluginHash } from '../plugin-hash';
import { inputsDiffer, snapshotHolds } from '../state';
import type { Fingerprints } from '../file-hashes';
import { FileEvents } from './file-events';

/** A save is several events, and a checkout hundreds: a build starts once they pause for this long. */
const QUIET_MS = 4;
const LONGEST_WAIT_MS = 500;
/** A file that is still being written looks broken. An error stands only if nothing changes for this long. */
const ERROR_GRACE_MS = 200;
/** Network drives and WSL's view of Windows disks send no events. */
const POLL_MS = 1000;

export interface WatchOptions extends Pick<BuildOptions, 'version' | 'defines' | 'abi'> {
  signal: AbortSignal;
  /**
   * Called after the first build and after each one that a change caused. `edited` is false when only outputs
   * had changed, as they do when make has built.
   */
  onBuild(result: BuildResult, edited: boolean): void | Promise<void>;
}

/** Rebuilds on change. Events only prompt a look; whether anything changed is decided by content. */
class Watcher {
  private readonly builder: Builder;
  private readonly events: FileEvents;
  /** Where the latest events were. These files are looked at first, which mostly settles the matter. */
  private readonly touched = new Set<string>();
  private eventCount = 0;
  private wake = () => {};
  private config?: string;
  private last?: BuildResult;
  private readonly started = Date.now();
  /** Whether there has been an edit that no good build has answered yet. */
  private edited = true;

  constructor(
    private readonly root: string,
    private readonly options: WatchOptions,
  ) {
    this.builder = new Builder(root);
    this.events = new FileEvents(root, (path) => {
      this.touched.add(path);
      this.eventCount++;
      this.wake();
    });
    options.signal.addEventListener('abort', () => this.wake());
  }

  async run(): Promise<void> {
    const pluginFiles: Fingerprints = {};
    const loaded = pluginHash(pluginFiles);
    try {
      let seen = 0;
      while (!this.options.signal.aborted) {
        const polled = seen === this.eventCount;
        if (polled && pluginHash(pluginFiles) !== loaded) {
          throw new Fault('usage', 'nx-n64-audio was upgraded or rebuilt; start watching again to use it');
        }
        if (!polled) await this.quiet();
        seen = this.eventCount;
        if (this.changed(polled)) await this.rebuild(polled);
        if (seen === this.eventCount) await this.nextEvent();
      }
    } finally {
      await this.events.close();
    }
  }

  private readConfig(): string {
    return CONFIG_PATHS.map((path) => readOwn(join(this.root, path))?.toString('latin1')).join();
  }

  private changed(idle = false): boolean {
    const suspects = [...this.touched].map((path) => normalizePath(relative(this.root, path)));
    this.touched.clear();
    if (!this.last || this.config !== this.readConfig()) return true;
    // A file that could not be read or replaced may be free by now, and no event tells of that.
    if (idle && this.last.diagnostics.some(({ code }) => code === 'file-access')) return true;
    const { snapshot } = this.builder;
    return this.last.project !== undefined && !(snapshot && snapshotHolds(this.root, snapshot, suspects));
  }

  private async rebuild(polled: boolean): Promise<void> {
    const { version, defines, abi, signal, onBuild } = this.options;
    const [before, seenBefore] = [this.last, this.builder.snapshot];
    this.config = this.readConfig();
    const result = (this.last = await withProgress((hooks) =>
      this.builder.build({ version, defines, abi, signal, followMakeSince: this.started, ...hooks }),
    ));
    if (signal.aborted) return;
    this.edited ||= !result.ok || inputsDiffer(seenBefore, this.builder.snapshot);
    if (!result.ok && before) {
      await sleep(ERROR_GRACE_MS);
      const repeated = polled && JSON.stringify(result.diagnostics) === JSON.stringify(before.diagnostics);
      if (repeated || (this.changed() && !polled)) return;
    }
    // Listening starts before the first report, so that a save in answer to it is heard at once.
    if (!before) await this.followInputs();
    await onBuild(result, this.edited);
    this.edited = !result.ok;
    await this.followInputs();
  }

  private followInputs(): Promise<void> {
    const { snapshot } = this.builder;
    if (!snapshot) return this.events.follow([], CONFIG_PATHS);
    const outputDir = `${snapshot.project.outputDir}/`;
    const inputs = Object.keys(snapshot.files).filter((path) => !path.startsWith(outputDir));
    return this.events.follow(snapshot.project.sourceTrees, inputs);
  }

  private async quiet(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    for (let count = -1; count !== this.eventCount && performance.now() < deadline;) {
      count = this.eventCount;
      await sleep(QUIET_MS);
    }
  }

  private async nextEvent(): Promise<void> {
    if (this.options.signal.aborted) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((wake) => {
      this.wake = wake;
      timer = setTimeout(wake, POLL_MS);
    });
    clearTimeout(timer);
  }
}

/** Builds, then rebuilds after each change until `signal` aborts. */
export function watch(root: string, options: WatchOptions): Promise<void> {
  return new Watcher(resolve(root), options).run();
}
