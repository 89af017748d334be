import { type ChildProcess, fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { describeFailure } from '../../build/failure';
import type { WorkerAnswer } from './report-worker';
import type { ReportJob } from './write-report';

/**
 * Writes reports in a process of low priority, so that the next build never waits for one, even on a single
 * core. Of the jobs that arrive meanwhile, only the latest is done.
 */
export class BackgroundWriter {
  private child?: ChildProcess;
  private busy = false;
  private next?: ReportJob;

  constructor(private readonly onAnswer: (answer: WorkerAnswer) => void) {}

  request(job: ReportJob): void {
    this.next = job;
    setImmediate(() => this.feed());
  }

  stop(): void {
    const { child } = this;
    this.child = this.next = undefined;
    child?.kill();
  }

  private feed(): void {
    if (this.busy || !this.next) return;
    this.busy = true;
    (this.child ??= this.start()).send(this.next);
    this.next = undefined;
  }

  private finish(answer: WorkerAnswer): void {
    this.busy = false;
    // A later build changes the files under a report, which is no fault and which the next report mends.
    if ('written' in answer || !this.next) this.onAnswer(answer);
    this.feed();
  }

  private start(): ChildProcess {
    const child = fork(require.resolve('./report-worker'), {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    try {
      if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // We run at a lower priority than that already.
    }
    const lost = (error: Error) => {
      if (this.child !== child) return;
      this.child = undefined;
      child.kill();
      if (this.busy) this.finish({ problem: describeFailure(error) });
    };
    child.on('message', (answer: WorkerAnswer) => this.finish(answer)).on('error', lost);
    return child.on('exit', (code, signal) =>
      lost(new Error(`the report's process ended (${signal ?? code})`)),
    );
  }
}
