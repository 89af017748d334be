import { type ChildProcess, spawn } from 'node:child_process';
import { printable } from '../../support/diagnostics';

const HAS_PROCESS_GROUPS = process.platform !== 'win32';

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
      detached: HAS_PROCESS_GROUPS,
    });
    const ended = (problem?: string) => {
      if (problem) process.stderr.write(printable(`"${this.command}" ${problem}\n`));
      this.child = undefined;
      if (this.again) this.request();
    };
    this.child.once('error', (error) => ended(`could not start: ${error.message}`));
    this.child.once('exit', (code) => ended(code ? `failed with exit code ${code}` : undefined));
  }

  /** Ends the command and whatever it started. */
  stop(): void {
    this.again = false;
    const pid = this.child?.pid;
    if (pid === undefined) return;
    try {
      process.kill(HAS_PROCESS_GROUPS ? -pid : pid, 'SIGTERM');
    } catch {
      // It has just ended by itself.
    }
    this.child?.unref();
  }
}
