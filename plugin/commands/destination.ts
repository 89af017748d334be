import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve, sep } from 'node:path';
import { errorCode, replaceFile, statOf } from '../build/files';
import { type Code, Fault } from '../support/diagnostics';

/** Shells leave the tilde of `--out=~/a.wav` alone. */
export function outputPath(out: string, cwd: string): string {
  return /^~[/\\]/.test(out) ? resolve(homedir(), out.slice(2)) : resolve(cwd, out);
}

/** Guards the files that a command writes where `--out` says. */
export class Destination {
  /** `isOwn` tells whether an existing file is an earlier `what`, such as an earlier render. */
  constructor(
    private readonly what: string,
    private readonly code: Code,
    private readonly isOwn: (path: string, size: number) => boolean,
  ) {}

  /** A command replaces its own file, and with `force` any file that is not in or among `sources`. */
  check(path: string, sources: string[], force: boolean): void {
    const stats = statOf(path);
    if (!stats) return;
    const refuse = (reason: string, hint?: string) =>
      new Fault(this.code, `${path} ${reason}`, undefined, { hint });
    if (!stats.isFile()) throw refuse('exists, and is no ordinary file');
    const real = realpathSync(path);
    const isSource = sources.some(
      (source) => statOf(source) && (real + sep).startsWith(realpathSync(source) + sep),
    );
    if (isSource) throw refuse("is one of the project's sources", 'choose another --out');
    if (force || this.writing(path, () => this.isOwn(path, stats.size))) return;
    throw refuse(
      `exists, and is no earlier ${this.what}`,
      'choose another --out, or add --force to replace it',
    );
  }

  write(path: string, bytes: Uint8Array): void {
    this.writing(path, () => replaceFile(path, bytes));
  }

  private writing<T>(path: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      throw new Fault(this.code, `${path} cannot be written (${errorCode(error)})`);
    }
  }
}
