import type { Diagnostic } from '../diagnostics';
import { describeFailure } from '../engine/failure';
import { type ReportJob, writeReport, type WrittenReport } from './write-report';

export type WorkerAnswer = { written: WrittenReport } | { problem: Diagnostic };

const answer = (message: WorkerAnswer) => process.connected && process.send?.(message);

process.on('message', (job: ReportJob) => {
  (async () => writeReport(job))().then(
    (written) => answer({ written }),
    (error) => answer({ problem: describeFailure(error) }),
  );
});
process.on('disconnect', () => process.exit());
