import type { Extractor } from '../../extractor';
import type { SampleJob, SequenceJob } from './jobs';

// A worker needs only the jobs, and `verify` needs none of the work of making sources.
const input = () => require('./input') as typeof import('./input');
const extraction = () => require('./extraction') as typeof import('./extraction');
const jobs = () => require('./jobs') as typeof import('./jobs');
const comparison = () => require('../verify/compare') as typeof import('../verify/compare');

export const extractor: Extractor = {
  open(request, log) {
    const found = input().readInput(request, log);
    return {
      path: found.path,
      plan: (log) => extraction().planExtraction(found, request, log),
      compare: (assets, reader) => comparison().compareWithRom(found.tables, { ...request, assets, reader }),
    };
  },
  runJob: (job, reader) => jobs().runJob(job as SampleJob | SequenceJob, reader),
};
