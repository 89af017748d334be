import { dirname, resolve, sep } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';

/** Tells when something may have happened to a set of files and folders, which need not exist yet. */
export class FileEvents {
  private watcher?: FSWatcher;
  private key = '';

  constructor(
    private readonly root: string,
    private readonly onEvent: (path: string) => void,
  ) {}

  async follow(folders: string[], files: string[]): Promise<void> {
    const trees = folders.map((folder) => resolve(this.root, folder) + sep);
    const inTree = (path: string) => trees.some((tree) => (path + sep).startsWith(tree));
    const others = files.map((file) => resolve(this.root, file)).filter((path) => !inTree(path));
    const wanted = [...trees.map((tree) => resolve(tree)), ...others.sort()];
    if (wanted.join('\n') === this.key) return;
    this.key = wanted.join('\n');

    // Watching the folders on the way is how we hear of a path that comes into being.
    const onTheWay = new Set<string>();
    for (let path of wanted) {
      for (; !onTheWay.has(path); path = dirname(path)) onTheWay.add(path);
    }
    const outside = wanted.filter((path) => !path.startsWith(this.root + sep));
    await this.close();
    const watcher = (this.watcher = watch([this.root, ...outside], {
      ignoreInitial: true,
      ignored: (path) => !onTheWay.has(resolve(path)) && !inTree(resolve(path)),
    }));
    // Raw events come first, and are not thinned out when a file is written twice in quick succession.
    watcher.on('raw', (_event, name, details) =>
      this.onEvent((details as { watchedPath?: string } | undefined)?.watchedPath ?? name),
    );
    watcher.on('all', (_event, path) => this.onEvent(path));
    // When the system runs out of watches, the caller's polling still notices every change.
    watcher.on('error', () => {});
    await new Promise<void>((ready) => watcher.once('ready', () => ready()));
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }
}
