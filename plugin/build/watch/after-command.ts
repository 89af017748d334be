import { type ChildProcess, spawn } from 'node:child_process';
import { printable } from '../../support/diagnostics';
import { endProcessTree, hasProcessGroups } from './process-tree';

/** The user's shell command, one run at a time. Rebuilds during a run lead to one more run after it. */
export class AfterCommand {
  private child?: ChildProcess;
  private again = false;

  constructor(
    private readonly command: string,
    private readonly folder: string,
  ) {}

  request(): void {
    this.again = this.child !== undefined;
    if (this.child) return;
    this.child = spawn(this.command, {
      cwd: this.folder,
      shell: true,
      stdio: ['ignore', 'inherit', 'inherit'],
      detached: hasProcessGroups(),
    });
    const ended = (problem?: string) => {
      if (problem) process.stderr.write(printable(`"${this.command}" ${problem}\n`));
      this.child = undefined;
      if (this.again) this.request();
    };
    this.child.once('error', (error) => ended(`could not start: ${error.message}`));
    this.child.once('exit', (code) => ended(code ? `failed with exit code ${code}` : undefined));
  }

  /** Ends the command, if it is running, and whatever it started. */
  async stop(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    this.again = false;
    if (child?.pid === undefined) return;
    child.removeAllListeners('exit').unref();
    await endProcessTree(child.pid);
  }
}
