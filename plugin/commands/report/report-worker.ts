import type { Diagnostic } from '../../support/diagnostics';
import { describeFailure } from '../../build/failure';
import { type ReportJob, writeReport, type WrittenReport } from './write-report';

export type WorkerAnswer = { written: WrittenReport } | { problem: Diagnostic };

const answer = (message: WorkerAnswer) => process.connected && process.send?.(message);

process.on('message', (job: ReportJob) => {
  writeReport(job).then(
    (written) => answer({ written }),
    (error) => answer({ problem: describeFailure(error) }),
  );
});
// Ctrl-C reaches this process too, and the watcher would take an end that it did not ask for as a crash.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
